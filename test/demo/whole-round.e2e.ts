import type { Page } from "playwright";
import { describe, expect, onTestFinished, test } from "vitest";
import { lacks } from "../support/needs.ts";
import { useBuiltGame } from "./built-game.ts";
import {
  A_TIME,
  hostRace,
  hudSays,
  press,
  resultsOn,
  rosterOn,
  showing,
  textOf,
  top,
  widget,
} from "./game-page.ts";

/** Few pixels, since three races are drawn at once with no graphics card. */
const COARSE = { deviceScaleFactor: 0.25 };

const click = async (page: Page, ...ids: string[]) => {
  for (const id of ids) await widget(page, id).click();
};

describe.skipIf(lacks("chromium"))("the built game, online", { timeout: 400_000 }, () => {
  const { open, plugIn, browser } = useBuiltGame();

  async function openPhone(link: string) {
    const context = await browser().newContext({
      viewport: { width: 740, height: 360 },
      ...COARSE,
      hasTouch: true,
      isMobile: true,
    });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    page.setDefaultTimeout(150_000);
    await page.goto(link);
    const screen = await context.newCDPSession(page);
    async function hold(id: string) {
      const { x, y, width, height } = (await widget(page, id).boundingBox())!;
      const touchPoints = [{ x: x + width / 2, y: y + height / 2 }];
      await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
    }
    // Forced, since the stick lies over its four arrows.
    return { page, hold, tap: (id: string) => widget(page, id).tap({ force: true }) };
  }

  test("two pads and a phone, a keyboard and a spectator play a round through a change of host", async () => {
    const desk = await open(COARSE);
    await hostRace(desk);

    const couch = await open(COARSE);
    const pads = [await plugIn(couch), await plugIn(couch)] as const;
    await pads[0].press("right", "right", "select");
    await showing(couch, "lobbies");
    await pads[0].press("select");
    await showing(couch, "lobby-room");
    await pads[1].press("select");
    await showing(couch, "ready-1");
    await click(couch, "add-phone");
    const link = top(couch).locator('[data-widget="phone-invite"] output');
    await expect.poll(() => link.innerText(), { timeout: 90_000 }).toContain("#phone=");
    const phone = await openPhone(await link.innerText());
    await showing(phone.page, "a");
    await showing(couch, "lobby-room");
    await phone.tap("a");
    await expect.poll(() => rosterOn(desk), { timeout: 90_000 }).toHaveLength(4);
    const names = await rosterOn(desk);

    // Two vote for one track; the pad and the phone each pick another.
    await click(desk, "track-vote", "vote-dunes");
    await click(couch, "vote-dunes");
    await pads[1].press("up", "select");
    for (const id of ["up", "right", "a"]) await phone.tap(id);
    await textOf(couch, "setup").toContain("Dune Run");

    await widget(couch, "vote").waitFor({ state: "detached" });
    await click(couch, "ready");
    // On a slow machine the vote may have ended first, so that the press meant for it has made them ready.
    const isReady = async (id: string) => /Not ready/.test(await widget(couch, id).innerText());
    if (!(await isReady("ready-1"))) await pads[1].press("select");
    if (!(await isReady("ready-2"))) await phone.tap("a");
    await textOf(desk, "lobby-room").toContain("Everyone is ready!");

    const spectator = await open(COARSE);
    await click(spectator, "online");
    // A player who last used the pointer accelerates by themselves, and nobody is to drive yet.
    await pads[0].press("option");
    await widget(desk, "start").focus();
    await press(desk, "Enter");
    await textOf(spectator, "lobbies").toContain("Closed");
    await widget(spectator, "lobbies").getByText("Closed").click();
    await click(spectator, "confirm");
    await textOf(spectator, "race").toContain("You are watching.");

    await hudSays(couch, /^(Lap 1\/1( · )?){3}$/);

    // The host reloads during the race: another machine takes over, and the desk is back in its seat.
    await desk.reload();
    await showing(desk, "race");
    await desk.keyboard.down("ArrowUp");
    for (const pad of pads) await pad.hold("select");
    await phone.hold("accelerate");

    const results = await resultsOn(spectator);
    for (const name of names) expect(results).toContainEqual([expect.any(String), name, A_TIME]);
    for (const page of [desk, couch]) expect(await resultsOn(page)).toEqual(results);
    await textOf(desk, "results").toContain("Waiting for the host");

    await click(couch, "finish");
    await click(spectator, "take-seat");
    await textOf(desk, "lobby-room").toContain("5/8");
  });

  test("with no lobby server, two tabs of one browser meet in a lobby", async () => {
    const first = await open();
    const context = first.context();
    await context.routeWebSocket(/./, (socket) => socket.close());
    const second = await context.newPage();
    for (const page of [first, second]) {
      await page.goto(first.url());
      await showing(page, "main-menu");
      await page.dispatchEvent("body", "pointermove");
    }
    await hostRace(first);
    await click(second, "online");
    await textOf(second, "lobby-browser").toContain("Play between tabs");
    await click(second, "quick-play");
    await expect.poll(() => rosterOn(first), { timeout: 90_000 }).toHaveLength(2);
    await widget(second, "player-1").click();
    await textOf(second, "player-dialog").toContain("No lap records yet");
  });
});
