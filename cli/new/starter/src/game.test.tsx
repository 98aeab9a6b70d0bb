import { cleanup, render, screen } from "@solidjs/testing-library";
import { createRoom, Paddock } from "solid-paddock";
import { connectTabs } from "solid-paddock/net";
import { plugInGamepad, unplugGamepads } from "solid-paddock/testing";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { MainMenu } from "./main-menu.tsx";
import { OnlineRace, type RaceEvents, type RaceState } from "./online-race.tsx";
import { DISTANCE, GAME } from "./rules.ts";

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

test("the host counts a guest's steps and names the winner", async () => {
  // connectTabs finds lobbies without a server.
  const [here, there] = await Promise.all([connectTabs(GAME), connectTabs(GAME)]);
  onTestFinished(async () => void (await Promise.all([there.close(), here.close()])));
  const host = await here.host<RaceEvents, RaceState>({ name: "Test", state: { steps: {} } });
  const guest = await there.joinByCode<RaceEvents, RaceState>(host.lobby.code, { playerName: "Hare" });
  const room = createRoom(host);
  render(() => <Paddock start={() => <OnlineRace room={room} />} />);

  for (let step = 0; step < DISTANCE; step++) guest.emit("step", null);
  await screen.findByRole("heading", { name: "Hare wins!" }, { timeout: 10_000 });
});
