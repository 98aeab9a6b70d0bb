import { createSignal, flush, Show } from "solid-js";
import {
  Button,
  ButtonHint,
  PressToJoin,
  Screen,
  Spinner,
  useAction,
  useIdle,
  usePlayers,
} from "solid-paddock";
import { plugInGamepad } from "solid-paddock/testing";
import { describe, expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

/** A menu that records every action as "action:player". */
function record(Start = () => <Screen />, props = {}) {
  const actions: string[] = [];
  let players;
  const view = showMenu(
    () => {
      players = usePlayers();
      return <Start />;
    },
    { ...props, onAction: (action, player) => actions.push(`${action}:${player}`) },
  );
  return {
    ...view,
    actions,
    players,
    seats: () => players.list().map((p) => `${p.index}:${p.device.name || p.device.kind}`),
  };
}

// Real time would add repeats to whatever a test holds down.
const stopTheClock = () => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });

describe("repeating", () => {
  test("a held direction repeats after a delay, speeds up, and stops on release", async () => {
    const { actions } = record();
    const send = (type) =>
      document.activeElement!.dispatchEvent(new KeyboardEvent(type, { code: "ArrowDown", bubbles: true }));
    stopTheClock();
    send("keydown");
    const stepsIn = (milliseconds) => {
      vi.advanceTimersByTime(milliseconds);
      return actions.splice(0).length;
    };
    expect(stepsIn(390)).toBe(1);
    const [early, late] = [stepsIn(600), (stepsIn(2000), stepsIn(600))];
    expect(early).toBeGreaterThan(3);
    expect(late).toBeGreaterThan(2 * early);
    send("keyup");
    expect(stepsIn(2000)).toBe(0);
  });

  test("a gamepad repeats while held, but a tap during a long frame is one step", async () => {
    const { actions } = record();
    const pad = plugInGamepad();
    stopTheClock();
    await pad.hold("down");
    vi.advanceTimersByTime(2000);
    await pad.release("down");
    await pad.hold("up");
    vi.advanceTimersByTime(400);
    await pad.hold("up");
    expect(actions).toEqual(["down:0", "up:0", "up:0"]);
  });

  test("five quick taps move five steps, even within one task", () => {
    const [value, setValue] = createSignal(0);
    showMenu(() => <Spinner value={value()} onChange={setValue} />);
    for (let tap = 0; tap < 5; tap++) {
      for (const type of ["keydown", "keyup"]) {
        document.activeElement!.dispatchEvent(new KeyboardEvent(type, { code: "ArrowRight", bubbles: true }));
      }
    }
    expect(value()).toBe(5);
  });

  test("a repeat ends when the window loses focus or the screen changes", async () => {
    const { actions, stack } = record();
    stopTheClock();
    for (const interrupt of [() => dispatchEvent(new Event("blur")), () => stack.push(Screen)]) {
      document.activeElement!.dispatchEvent(new KeyboardEvent("keydown", { code: "ArrowUp", bubbles: true }));
      interrupt();
      flush();
      vi.advanceTimersByTime(2000);
    }
    expect(actions).toEqual(["up:0", "up:0"]);
  });
});

describe("sticks", () => {
  async function stepsOf(path) {
    const { actions } = record();
    const pad = plugInGamepad();
    stopTheClock();
    for (const [x, y] of path) await pad.tilt(x, y);
    return actions;
  }

  test("one that trembles around its threshold moves one step", async () => {
    expect(await stepsOf([0.5, 0.6, 0.48, 0.62, 0.4, 0.58, 0].map((y) => [0, y]))).toEqual(["down:0"]);
  });

  test("one that is pushed diagonally moves one step", async () => {
    expect(
      await stepsOf([
        [0.6, 0.58],
        [0.68, 0.72],
        [0.72, 0.68],
        [0.2, 0.4],
        [0, 0],
      ]),
    ).toEqual(["right:0"]);
  });

  test("a game reads how far it is pushed along each axis", async () => {
    const { players } = record();
    await plugInGamepad().tilt(-0.575, -1);
    expect(["left", "right", "up"].map((action) => players.strength(action))).toEqual([
      expect.closeTo(0.5),
      0,
      1,
    ]);
    expect([players.isHeld("up"), players.isHeld("up", 1)]).toEqual([true, false]);
  });
});

describe("joining", () => {
  const Seats = () => (
    <Screen>
      <PressToJoin max={8} />
    </Screen>
  );

  test("without a screen to join on, every device is the first player's", async () => {
    const { actions } = record();
    await press("ArrowUp", "s");
    await plugInGamepad().press("select");
    expect(actions).toEqual(["up:0", "down:0", "select:0"]);
  });

  test("up to eight join, the press that joins does nothing else, and back frees a seat", async () => {
    const { actions, seats } = record(Seats);
    const pads = Array.from({ length: 9 }, (_, i) => plugInGamepad(`pad${i}`));
    for (const pad of pads) await pad.press("select");
    expect(seats()).toEqual(pads.slice(0, 8).map((_, i) => `${i}:pad${i}`));
    expect(actions).toEqual(["select:0"]);
    await pads[3].press("back");
    await pads[8].press("select", "left");
    expect(seats()[3]).toBe("3:pad8");
    expect(actions).toEqual(["select:0", "left:3"]);
  });

  test("a direction that is held as its player leaves does not pass to the first player", async () => {
    const { actions, players } = record(Seats);
    await press("Enter", "e");
    stopTheClock();
    document.activeElement!.dispatchEvent(new KeyboardEvent("keydown", { code: "KeyA", bubbles: true }));
    players.leave(1);
    vi.advanceTimersByTime(2000);
    expect(actions).toEqual(["select:0", "left:1"]);
  });

  test("two players share a keyboard", async () => {
    const { actions, stack } = record();
    await press("Enter");
    stack.push(Seats);
    await press("e", "a", "ArrowRight");
    expect(actions).toEqual(["select:0", "left:1", "right:0"]);
  });

  test("gamepads keep their player when they return, in whichever slot", async () => {
    const { actions, players } = record(Seats);
    await press("Enter");
    const pads = ["Twin", "Twin", "Other"].map(plugInGamepad);
    for (const pad of pads) await pad.press("select");
    await pads[0].hold("left");
    pads[0].unplug();
    pads[2].unplug();
    expect(players.list().map(({ connected }) => connected)).toEqual([true, false, true, false]);
    expect(players.isHeld("left", 1)).toBe(false);
    await pads[0].release("left");
    pads[2].plugIn();
    pads[0].plugIn();
    actions.length = 0;
    for (const pad of pads) await pad.press("option");
    expect(actions).toEqual(["option:1", "option:2", "option:3"]);
  });
});

test("button hints follow the device in use", async () => {
  showMenu(() => (
    <Screen id="screen">
      <ButtonHint id="hint" action="select" />
    </Screen>
  ));
  const hints = [widget("hint").textContent];
  for (const name of [
    "Xbox Wireless Controller",
    "Wireless Controller (Vendor: 054c)",
    "057e-2009-Pro Controller",
  ]) {
    await plugInGamepad(name).press("up");
    hints.push(widget("hint").textContent);
  }
  expect(hints).toEqual(["Enter", "A", "✕", "B"]);
  await userEvent.click(widget("screen"));
  expect(widget("hint")).not.toBeVisible();
});

test("a game's own actions and keys reach useAction", async () => {
  const fire = vi.fn();
  const { actions } = record(() => void useAction("fire", fire), {
    bindings: { keyboard: { fire: ["Space"] } },
  });
  await userEvent.keyboard("[Space]{Enter}{Control>}{Enter}{/Control}");
  expect(actions).toEqual(["fire:0", "select:0"]);
  expect(fire.mock.calls).toEqual([[0]]);
});

test("Ctrl that is bound to an action is a key like any other, and Alt still makes shortcuts", async () => {
  const { actions } = record(undefined, { bindings: { keyboard: { fire: ["ControlLeft"] } } });
  await userEvent.keyboard("[ControlLeft>]{ArrowUp}[/ControlLeft][AltLeft>]{ArrowDown}[/AltLeft]");
  expect(actions).toEqual(["fire:0", "up:0"]);
});

test("a screen turns idle when left alone, and the press that wakes it does nothing else", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  showMenu(() => {
    const isIdle = useIdle(30_000);
    return (
      <Screen>
        <Button id="a">A</Button>
        <Button id="b">B</Button>
        <Show when={isIdle()}>
          <p data-id="demo" />
        </Show>
      </Screen>
    );
  });
  const pad = plugInGamepad();
  const isDemoAfter = (milliseconds) => (
    vi.advanceTimersByTime(milliseconds),
    flush(),
    widget("demo") !== null
  );
  expect(isDemoAfter(29_000)).toBe(false);
  await pad.press("down");
  expect([isDemoAfter(29_000), isDemoAfter(1000)]).toEqual([false, true]);
  await pad.press("up");
  expect([isDemoAfter(0), focusOf()]).toEqual([false, "b"]);
});

test("an idle menu runs no timer or frame, and a disposed one leaves no listener", async () => {
  const listen = vi.spyOn(window, "addEventListener");
  vi.useFakeTimers({
    toFake: [
      "setTimeout",
      "clearTimeout",
      "setInterval",
      "clearInterval",
      "requestAnimationFrame",
      "cancelAnimationFrame",
    ],
  });
  const { stack, unmount } = showMenu(() => (
    <Screen>
      <Button tooltip="Tip">A</Button>
    </Screen>
  ));
  expect(vi.getTimerCount()).toBe(0);
  const pad = plugInGamepad();
  expect(vi.getTimerCount()).toBe(1);
  pad.unplug();
  expect(vi.getTimerCount()).toBe(0);
  pad.plugIn();
  stack.message("Hello");
  unmount();
  expect(vi.getTimerCount()).toBe(0);
  expect(listen.mock.calls.length).toBeGreaterThan(4);
  expect(
    listen.mock.calls.filter(([, , options]) => !(options as AddEventListenerOptions)?.signal?.aborted),
  ).toEqual([]);
});
