import { createStore, flush } from "solid-js";
import { BindingsEditor, Screen, useBindings } from "solid-paddock";
import { plugInGamepad } from "solid-paddock/testing";
import { expect, test, vi } from "vitest";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

const KEY = "paddock.bindings";

function showEditor(set, props = {}) {
  let bindings;
  const view = showMenu(() => {
    bindings = useBindings();
    return (
      <Screen>
        <BindingsEditor set={set} width={300} />
      </Screen>
    );
  }, props);
  return { ...view, bindings };
}

test("a key chosen in the dialog works at once and after a reload", async () => {
  const first = showEditor("keyboard");
  await press("ArrowDown", "Enter", "j");
  expect(widget("bind-down")).toHaveTextContent("DownJ");
  first.unmount();
  showEditor("keyboard");
  await press("ArrowDown", "j", "j");
  expect(focusOf()).toBe("bind-left");
  expect(JSON.parse(localStorage.getItem(KEY)!)).toEqual({
    version: 1,
    value: { keyboard: { down: ["KeyJ"] } },
  });
});

test("bindings of format 1 open whole", () => {
  localStorage.setItem(
    KEY,
    '{"version":1,"value":{"secondKeyboard":{"up":["KeyI"]},"gamepad":{"boost":["axis3+"]}}}',
  );
  const { bindings } = showEditor("keyboard");
  expect([bindings.controls("secondKeyboard", "up"), bindings.actionOf("gamepad", "axis3+")]).toEqual([
    ["KeyI"],
    "boost",
  ]);
});

test("taking another action's only key swaps the two, across the keyboard's halves too", () => {
  const { bindings } = showEditor("keyboard");
  bindings.bind("keyboard", "up", "ArrowDown");
  bindings.bind("keyboard", "left", "KeyA");
  bindings.bind("keyboard", "select", "Space");
  expect(["up", "down", "left", "select"].map((action) => bindings.controls("keyboard", action))).toEqual([
    ["ArrowDown"],
    ["ArrowUp"],
    ["KeyA"],
    ["Space", "Enter", "NumpadEnter"],
  ]);
  expect(bindings.controls("secondKeyboard", "left")).toEqual(["ArrowLeft"]);
  bindings.reset("keyboard");
  expect(bindings.actionOf("secondKeyboard", "KeyA")).toBe("left");
});

test("the game's table is read when it changes, and not on every look-up", () => {
  const [table, setTable] = createStore({ keyboard: { fire: ["KeyF"] } });
  let reads = 0;
  const { bindings } = showEditor("keyboard", {
    get bindings() {
      reads++;
      return table;
    },
  });
  setTable((draft) => void (draft.keyboard.fire[0] = "KeyG"));
  flush();
  reads = 0;
  const found = ["KeyF", "KeyG"].map((key) => bindings.actionOf("keyboard", key));
  expect([found, reads]).toEqual([[undefined, "fire"], 0]);
});

test("a gamepad binds a stick direction, and waiting cancels", async () => {
  const { bindings } = showEditor("gamepad");
  const pad = plugInGamepad();
  await pad.press("select");
  await pad.tilt(1, 0);
  await expect.poll(() => bindings.controls("gamepad", "up")[0]).toBe("axis0+");
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  await pad.press("select");
  expect(widget("press-a-key")).not.toBeNull();
  await vi.advanceTimersByTimeAsync(6000);
  flush();
  expect(widget("press-a-key")).toBeNull();
});

test.each([
  ["broken JSON", '{"version":1,"val'],
  ["a wrong shape", '{"version":1,"value":{"keyboard":{"up":7}}}'],
  ["a newer version", '{"version":2,"value":{}}'],
  ["null", "null"],
])("storage that holds %s gives the defaults and is never overwritten", (_, stored) => {
  localStorage.setItem(KEY, stored);
  const first = showEditor("keyboard");
  expect(first.bindings.controls("keyboard", "up")).toEqual(["ArrowUp"]);
  first.bindings.bind("keyboard", "up", "KeyK");
  first.unmount();
  expect(showEditor("keyboard").bindings.controls("keyboard", "up")).toEqual(["KeyK"]);
  expect(localStorage.getItem(KEY)).toBe(stored);
});

test("with storage blocked, bindings last for the visit", () => {
  const blocked = () => {
    throw new DOMException("Blocked", "SecurityError");
  };
  const { bindings } = showEditor("keyboard", { storage: { getItem: blocked, setItem: blocked } });
  bindings.bind("keyboard", "up", "KeyK");
  expect(bindings.actionOf("keyboard", "KeyK")).toBe("up");
});
