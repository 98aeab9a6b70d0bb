import { cleanup, render, screen, within } from "@solidjs/testing-library";
import { Paddock } from "solid-paddock";
import { plugInGamepad, renderLobby, unplugGamepads } from "solid-paddock/testing";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { MainMenu } from "./main-menu.tsx";
import { OnlineRace } from "./online-race.tsx";
import { DISTANCE } from "./rules.ts";

afterEach(() => {
  cleanup();
  unplugGamepads();
});

test("a gamepad starts a race, runs, and goes back to the menu", async () => {
  render(() => <Paddock start={MainMenu} />);
  const gamepad = plugInGamepad();

  await gamepad.press("select");
  await gamepad.press("select", "select");
  expect(screen.getByRole("progressbar", { name: "Player" }).ariaValueNow).toBe("2");

  await gamepad.press("back");
  expect(screen.queryByRole("progressbar")).toBeNull();
});

test("the host counts a guest's steps, through loss and half a minute offline", async () => {
  // Two machines over a simulated network. Time is virtual, and the seed decides every loss.
  const lobby = await renderLobby({
    machines: 2,
    room: OnlineRace,
    online: { hosting: { state: { steps: {} } } },
    loss: 0.05,
    seed: 1,
  });
  onTestFinished(lobby.dispose);
  const [ace, bolt] = lobby.machines;
  const gamepad = bolt.addPad();

  lobby.cut(bolt);
  for (let step = 0; step < DISTANCE; step++) await gamepad.press("select");
  await lobby.pass(30_000);
  lobby.restore(bolt);
  await lobby.until(() => within(ace.container).getByRole("heading", { name: "Bolt wins!" }));
});
