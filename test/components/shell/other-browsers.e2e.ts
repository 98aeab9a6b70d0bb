import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacks } from "../../support/needs.ts";
import { openFirefox, openWebKit, type Tab } from "../../support/other-browsers.ts";
import { servePage } from "../../support/served-page.ts";

function textsThatSpill() {
  return [...document.querySelectorAll(".pd-fit")].flatMap((text) => {
    const widget = text.closest<HTMLElement>("[data-widget]")!;
    return text.getBoundingClientRect().height > widget.offsetHeight + 1 ? widget.dataset.id : [];
  });
}

/** The innermost widget or item with the focus, if the page shows it at its place. */
function focusInSight() {
  document.getAnimations().forEach((animation) => animation.finish());
  const focused = [...document.querySelectorAll<HTMLElement>("[data-focus]")].at(-1)!;
  const { x, y, width, height } = focused.getBoundingClientRect();
  return focused.contains(document.elementFromPoint(x + width / 2, y + height / 2)) && focused.dataset.id;
}

let menus, game;
beforeAll(async () => {
  menus = await servePage("test/components/shell/page");
  game = await servePage("test/components/shell/phaser-page");
  game.files.set("/phaser.js", readFileSync("node_modules/phaser/dist/phaser.min.js"));
  const catcher = "<script>errors = []; onerror = (text) => void errors.push(text)</script>";
  for (const { files } of [menus, game])
    files.set("/index.html", String(files.get("/index.html")).replace("</title>", `</title>${catcher}`));
});
afterAll(() => [menus, game].forEach((site) => site?.close()));

for (const [name, open] of [
  ["firefox", openFirefox],
  ["webkit", openWebKit],
] as const) {
  describe.skipIf(lacks(name))(`in ${name}`, () => {
    let tab: Tab;
    beforeAll(async () => void (tab = await open()));
    afterAll(() => tab?.close());

    const read = (code: string) => expect.poll(() => tab.evaluate(code), { message: code });
    const focus = () => read(`(${focusInSight})()`);
    async function press(keys: string) {
      for (const key of keys.split(" ")) await tab.keys(["down", key], ["up", key]);
    }
    async function click(id: string) {
      const box = await tab.evaluate(
        `document.querySelector("[data-id=${id}]").getBoundingClientRect().toJSON()`,
      );
      await tab.click(Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2));
    }

    test("texts fit their widgets, and the keyboard, the mouse and a pad work a menu", async () => {
      await tab.goto(`${menus.origin}/index.html`);
      await focus().toBe("ask");
      await read(`(${textsThatSpill})()`).toEqual([]);

      for (const [keys, id] of [
        ["Space", "answer"],
        ["a c e Tab Tab Tab", "answer"],
        ["ArrowDown ArrowRight", "cancel"],
        ["ArrowLeft Space", "ask"],
        ["ArrowRight Space", "music"],
        ["ArrowDown Enter End", "Fog"],
        ["Enter ArrowDown End", "track99999"],
        ["ArrowDown End", "kart99999"],
      ]) {
        await press(keys);
        await focus().toBe(id);
      }
      await read("['h1', '[data-id=weather]'].map((one) => document.querySelector(one).textContent)").toEqual(
        ["Hello, ace", "Fog"],
      );
      const isChecked = () => read("document.querySelector('[data-id=music]').ariaChecked");
      await isChecked().toBe("true");
      await click("music");
      await isChecked().toBe("false");

      await tab.evaluate("void (window.pad = plugInGamepad()).press('select')");
      await isChecked().toBe("true");
      await click("ask");
      await focus().toBe("answer");
      await press("Escape");
      await focus().toBe("ask");
      await read("errors").toEqual([]);
    });

    test("over Phaser each press has one owner, in fullscreen too", async () => {
      await tab.goto(`${game.origin}/index.html`);
      await read("Boolean(window.ui)").toBe(true);
      await press("ArrowDown w a s d ArrowUp Space");
      await read("[document.querySelector('input').value, ui.stack.state(), log]").toEqual([
        "wasd",
        "game",
        [],
      ]);
      await click("map");
      await tab.click(300, 400);
      await tab.keys(["down", "ArrowRight"]);
      await read("keys.RIGHT.isDown").toBe(true);
      await press("p");
      await focus().toBe("resume");
      await tab.keys(["up", "ArrowRight"]);
      await press("Enter");
      await read("[keys.RIGHT.isDown, ui.stack.state(), log]").toEqual([
        false,
        "game",
        ["map", "click", "ArrowRight"],
      ]);

      await tab.evaluate(
        "void game.canvas.addEventListener('click', () => game.canvas.requestFullscreen(), { once: true })",
      );
      await tab.click(300, 400);
      await read("document.fullscreenElement === game.canvas").toBe(true);
      await press("p");
      await focus().toBe("resume");
      await click("quit");
      await read("[ui.stack.state(), errors]").toEqual(["menu", []]);
    });
  });
}
