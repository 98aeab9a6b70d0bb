import { render, screen, within } from "@solidjs/testing-library";
import { Label, Screen } from "solid-paddock";
import { LobbyStory } from "solid-paddock/testing";
import { expect, onTestFinished, test } from "vitest";
import { userEvent } from "vitest/browser";
import { testLobby } from "./lobby-cases.tsx";

testLobby();

test("a story's controls add a machine and a pad, slow the network, cut, kill and reload", async () => {
  const Players = (props) => (
    <Screen>
      <Label>{props.room.players().filter((player) => player.connected).length} connected</Label>
    </Screen>
  );
  onTestFinished(render(() => <LobbyStory machines={2} room={Players} />).unmount);
  const tile = (name) => within(screen.getByRole("region", { name }));
  const shows = (name, text) =>
    expect.poll(() => tile(name).getByText(text), { timeout: 30_000 }).toBeTruthy();
  const press = (name, inside = screen) => inside.getByRole("button", { name }).click();

  await shows("Bolt", "2 connected");
  press("Add a machine");
  await shows("Cleo", "3 connected");
  press("+ Pad", tile("Cleo"));
  await shows("Cleo", "Pad 1");
  await userEvent.fill(screen.getByRole("slider", { name: "Delay" }), "25");
  await screen.findByText("25 ms");

  press("Reload", tile("Cleo"));
  await expect.poll(() => tile("Cleo").queryByText("Pad 1")).toBeNull();
  await shows("Cleo", "3 connected");
  press("Kill the host");
  await shows("Ace", "killed");
  await shows("Bolt", "host");
  tile("Cleo").getByText("Every link").click();
  await shows("Bolt", "1 connected");
});
