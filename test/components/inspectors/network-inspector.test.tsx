import { render, screen, within } from "@solidjs/testing-library";
import axe from "axe-core";
import { NetworkInspector } from "solid-paddock";
import { renderLobby } from "solid-paddock/testing";
import { expect, onTestFinished, test } from "vitest";
import { userEvent } from "vitest/browser";

async function inspectBolt() {
  const state = { karts: Array.from({ length: 120 }, (_, lap) => ({ lap })), note: "<b>hi</b>" };
  const lobby = await renderLobby({ machines: 3, delay: 25, online: { hosting: { state } } });
  onTestFinished(lobby.dispose);
  await lobby.pass(10_000);
  const { unmount } = render(() => <NetworkInspector session={lobby.machines[1].session} />);
  onTestFinished(unmount);
  const panel = await screen.findByRole("region", { name: "Network inspector" }, { timeout: 20_000 });
  const row = (name) => within(panel).getByRole("row", { name }).textContent;
  const show = (name) => within(panel).getByRole("button", { name }).click();
  return { lobby, panel, row, show, unmount };
}

test("it shows each link, the bytes of each event and of the state, and the state", async () => {
  const { lobby, panel, row, show } = await inspectBolt();
  const [ace, bolt] = lobby.machines;
  for (const name of [/Ace/, /Cleo/]) await expect.poll(() => row(name)).toMatch(/direct5\d ms0%/);
  expect((await axe.run(panel)).violations).toEqual([]);

  bolt.session.emit("ghost", new Uint8Array(5000), { to: ace.session.me.id });
  ace.session.setState((state) => void (state.karts[0].lap = 77));
  await lobby.pass(500);
  show("Traffic");
  await expect.poll(() => row(/ghost/)).toMatch(/5\.0\d kB/);
  expect(row(/\(state\)/)).toMatch(/0\.0\d kB$/);

  show("State");
  (await within(panel).findByText("karts")).click();
  (await within(panel).findByText("0")).click();
  await expect.poll(() => panel.textContent).toContain("lap 77");
  expect(panel.textContent).toContain('"<b>hi</b>"');
  expect(within(panel).queryByText("99")).toBeNull();
  show("Show more");
  await within(panel).findByText("99");
});

test("its switches slow and thin the session's links until it is closed", async () => {
  const { lobby, unmount } = await inspectBolt();
  const [ace, bolt] = lobby.machines;
  ace.session.handle("ping", () => {});
  async function roundTrip() {
    const start = lobby.clock.now();
    await lobby.settle(bolt.session.request("ping", null));
    return lobby.clock.now() - start;
  }
  await userEvent.selectOptions(screen.getByLabelText("Add lag"), "200");
  expect(await roundTrip()).toBeGreaterThanOrEqual(250);

  await userEvent.selectOptions(screen.getByLabelText("Add loss"), "0.2");
  let heard = 0;
  ace.session.on("tick", () => heard++);
  for (let sent = 0; sent < 200; sent++) {
    bolt.session.emit("tick", null, { delivery: "unsequenced" });
    await lobby.pass(16);
  }
  await lobby.pass(1000);
  expect(heard).toBeLessThan(190);

  unmount();
  await lobby.pass(3000);
  expect(await roundTrip()).toBeLessThan(70);
});
