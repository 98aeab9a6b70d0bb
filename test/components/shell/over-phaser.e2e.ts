import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { servePage } from "../../support/served-page.ts";

let site, browser;
beforeAll(async () => {
  [site, browser] = await Promise.all([servePage("test/components/shell/phaser-page"), launchChromium()]);
  site.files.set("/phaser.js", readFileSync("node_modules/phaser/dist/phaser.min.js"));
});
afterAll(async () => {
  await browser?.close();
  site?.close();
});

async function open(order = "phaser-first") {
  const page = await browser.newPage({ viewport: { width: 900, height: 600 } });
  const errors: unknown[] = [];
  page.on("pageerror", (error) => errors.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(`${site.origin}/index.html?${order}`);
  await page.waitForFunction("window.ui");
  const read = (code: string) => expect.poll(() => page.evaluate(code), { message: code });
  return {
    page,
    read,
    keyboard: page.keyboard,
    state: () => read("ui.stack.state()"),
    focus: () => read("document.querySelector('[data-focus]')?.dataset.id"),
    /** By place, as a player would, so that it fails if something else takes the click. */
    async click(id: string) {
      const { x, y, width, height } = await page.locator(`[data-id=${id}]`).boundingBox();
      await page.mouse.click(x + width / 2, y + height / 2);
    },
    /** The colour that the screen shows at a point. */
    async colourAt(x: number, y: number) {
      const png = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
      return page.evaluate(
        async (bytes) => {
          const context = new OffscreenCanvas(1, 1).getContext("2d")!;
          context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
          return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)].join();
        },
        [...png],
      );
    },
  };
}

const GREEN = "0,255,0";

describe.each(["phaser-first", "paddock-first"])("%s", (order) => {
  test("a menu has the keys, whatever has the DOM's focus, and Phaser sees none", async () => {
    const { page, keyboard, read, focus } = await open(order);
    await page.focus("canvas");
    await keyboard.press("ArrowDown");
    await focus().toBe("name");
    await keyboard.type("wasd x");
    await read("document.querySelector('input').value").toBe("wasd x");
    await read("log").toEqual([]);
  });

  test("in play the game has the keys and the pointer, and each hand-over is clean", async () => {
    const { page, keyboard, read, state, focus, click, colourAt } = await open(order);
    await keyboard.press("Space");
    await state().toBe("game");
    expect(await colourAt(300, 400)).toBe(GREEN);
    await page.mouse.click(300, 400);
    await read("log").toEqual(["click"]);
    await click("map");
    await keyboard.down("Space");
    await read("[keys.SPACE.isDown, ui.players.isHeld('jump')]").toEqual([true, true]);
    await keyboard.up("Space");

    await page.focus("canvas");
    await keyboard.down("ArrowRight");
    await read("keys.RIGHT.isDown").toBe(true);
    await page.evaluate("void ui.watchState((state) => state === 'game' ? game.resume() : game.pause())");
    await keyboard.press("KeyP");
    await focus().toBe("resume");
    await keyboard.up("ArrowRight");
    await keyboard.press("Enter");
    await state().toBe("game");
    await read("[keys.RIGHT.isDown, document.activeElement === game.canvas]").toEqual([false, true]);
    await read("log").toEqual(["click", "map", "Space", "ArrowRight"]);
  });
});

test.each([
  ["the canvas", "game.canvas.requestFullscreen()"],
  ["Phaser's wrapper", "game.scale.startFullscreen()"],
])("with %s in fullscreen, menus and the HUD are seen and work", async (_, enter) => {
  const { page, keyboard, read, state, focus, click, colourAt } = await open();
  const boxOf = (selector) => page.locator(selector).boundingBox();
  await page.evaluate(enter);
  await read("document.fullscreenElement !== null").toBe(true);
  await expect.poll(async () => (await boxOf(".paddock")).x - (await boxOf("canvas")).x).toBe(0);
  await click("name");
  await keyboard.type("wasd");
  await read("document.querySelector('input').value").toBe("wasd");
  await click("play");
  await state().toBe("game");

  const map = await boxOf("[data-id=map]");
  expect(await colourAt(map.x + 6, map.y + map.height / 2)).not.toBe(GREEN);
  expect(await colourAt(400, 400)).toBe(GREEN);
  await click("map");
  await page.mouse.click(400, 400);
  await read("log").toEqual(["map", "click"]);
  await keyboard.press("KeyP");
  await keyboard.press("ArrowDown");
  await focus().toBe("quit");

  await page.evaluate("document.exitFullscreen()");
  await expect.poll(() => boxOf(".paddock")).toEqual({ x: 40, y: 40, width: 640, height: 480 });
  await click("quit");
  await state().toBe("menu");
});

test("losing the pointer lock pauses, and Resume locks again or asks for a click", async () => {
  const { page, keyboard, read, state, focus, click } = await open();
  const isLocked = () => read("document.pointerLockElement === game.canvas");
  await click("play");
  await page.evaluate("game.canvas.requestPointerLock()");
  await isLocked().toBe(true);
  await page.evaluate("document.exitPointerLock()");
  await focus().toBe("resume");
  await click("resume");
  await isLocked().toBe(true);

  await keyboard.press("KeyP");
  await isLocked().toBe(false);
  // A browser refuses for a second after the player's own Escape, which automation cannot press.
  await page.evaluate("void (game.canvas.requestPointerLock = () => Promise.reject(new Error('Too soon')))");
  await keyboard.press("Enter");
  await page.getByText("Click to resume").waitFor();
  await state().toBe("in-game-menu");
  await page.evaluate("delete game.canvas.requestPointerLock");
  await page.mouse.click(100, 450);
  await isLocked().toBe(true);
  await state().toBe("game");
});
