import { render } from "@solidjs/testing-library";
import { flush } from "solid-js";
import { BindingsEditor, Button, Paddock, Screen, TextBox, usePlayers } from "solid-paddock";
import { connectGamepad, plugInGamepad } from "solid-paddock/testing";
import { describe, expect, test, vi } from "vitest";
import { focusOf, showMenu, widget } from "../../support/menu.tsx";

function record(Start = () => <Screen />, props = {}) {
  const actions: string[] = [];
  let players;
  const view = showMenu(() => ((players = usePlayers()), (<Start />)), {
    ...props,
    onAction: (action) => actions.push(action),
  });
  // Real time would add repeats to whatever a test holds down.
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  return { ...view, actions, players };
}

const HAT_AT_REST = 9 / 7;
const plugInUnmapped = () =>
  plugInGamepad("Odd pad", { mapping: "", axes: [0, -1, 0, 0, 0, 1, 0, 0, 0, HAT_AT_REST] });

test("an unmapped pad is still where its axes rest, and its hat is a D-pad", async () => {
  const { actions, players } = record();
  const pad = plugInUnmapped();
  await pad.moveAxis(9, HAT_AT_REST);
  expect([actions, players.strength("up")]).toEqual([[], 0]);
  await pad.moveAxis(9, 1 / 7);
  expect(actions).toEqual(["down"]);
});

test("a flicked stick that springs back moves one step", async () => {
  const { actions } = record();
  const pad = plugInGamepad();
  for (const y of [1, -0.65, 0]) await pad.tilt(0, y);
  expect(actions).toEqual(["down"]);
});

test("a player teaches an unknown pad with that pad alone, and it is remembered", async () => {
  const first = record(() => <BindingsEditor set="gamepad" />);
  const pad = plugInUnmapped();
  const asked = () => document.querySelector<HTMLElement>("p[data-control]")?.dataset.control;
  await pad.moveAxis(0, 0);
  widget("set-up-gamepad").click();
  await pad.moveAxis(0, 0);
  await pad.press(7);
  for (const place of [-1, 1 / 7, 5 / 7, -3 / 7]) {
    await pad.moveAxis(9, place);
    await pad.moveAxis(9, HAT_AT_REST);
  }
  await pad.press(2, 2);
  expect(widget("gamepad-setup")).toHaveTextContent("That one is taken");
  await pad.press(3, 11, 2, 2, 2, 2, 2);
  expect(asked()).toBe("button7");
  await pad.moveAxis(1, 1);
  for (let frame = 0; frame < 30; frame++) await pad.moveAxis(1, -1);
  await pad.press(2, 2, 2, 2, 2);
  await pad.moveAxis(0, 0);
  expect([first.actions, focusOf()]).toEqual([[], "done"]);
  await pad.press(2);
  expect(first.stack.depth()).toBe(1);

  first.unmount();
  const { actions, players } = record();
  await pad.press(3, 11, 0);
  await pad.moveAxis(1, 0);
  expect([actions, players.strength("end")]).toEqual([["back", "menu"], 0.5]);
});

test("rumble reaches the pad of that player alone, and is harmless without a motor", async () => {
  const { players } = record();
  const pads = [plugInGamepad(), plugInGamepad()];
  const motors = navigator.getGamepads().map((pad) => {
    const playEffect = vi.fn(() => Promise.reject(new Error("The page is hidden")));
    Object.assign(pad!, { vibrationActuator: { playEffect } });
    return playEffect;
  });
  players.rumble(0);
  await pads[1].press("up");
  players.rumble(0, { strength: 0.5, duration: 80 });
  players.rumble(3);
  expect(motors.map((motor) => motor.mock.calls)).toEqual([
    [],
    [["dual-rumble", { duration: 80, strongMagnitude: 0.5, weakMagnitude: 0.5 }]],
  ]);
});

describe("an external pad", () => {
  test("joins, plays, rumbles, and lets go of everything when it drops out", () => {
    const { players, stack } = record();
    const rumble = vi.fn();
    const pad = players.connect({ name: "Phone", rumble });
    expect([pad.join(1), pad.join()]).toEqual([undefined, 1]);
    stack.enterGame();
    pad.update({ axes: [1, 0] });
    pad.setAction("jump", 0.8);
    pad.setAction("brake", 0.2);
    const levels = () => ["right", "jump", "brake"].map((action) => players.strength(action, 1));
    expect([levels(), players.isHeld("jump", 1), players.isHeld("jump", 0)]).toEqual([
      [1, 0.8, 0.2],
      true,
      false,
    ]);
    players.rumble(1);
    expect(rumble.mock.calls).toEqual([[{ strength: 1, duration: 200 }]]);
    pad.setConnected(false);
    expect([levels(), players.list()[1].connected]).toEqual([[0, 0, 0], false]);
    pad.remove();
    expect(players.list()).toHaveLength(1);
  });

  test("types into the text box that its player is in", () => {
    const onSubmit = vi.fn();
    const { players } = record(() => (
      <TextBox id="name" label="Name" player={1} maxLength={3} onSubmit={onSubmit} />
    ));
    const pad = players.connect({ name: "Phone", hasKeyboard: true });
    expect(pad.textEntry()).toBeUndefined();
    pad.join();
    flush();
    pad.textEntry().change("Alice", 1);
    flush();
    pad.textEntry().submit(1);
    expect(onSubmit.mock.calls).toEqual([["Ali", 1]]);
  });

  test("of a test works one Paddock among several", async () => {
    const pressed: string[] = [];
    const [, second] = ["first", "second"].map((name) =>
      render(() => (
        <Paddock>
          <Button onPress={() => pressed.push(name)}>Go</Button>
        </Paddock>
      )),
    );
    await connectGamepad(second.container).press("select");
    expect(pressed).toEqual(["second"]);
  });
});
