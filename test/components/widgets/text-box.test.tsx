import { createSignal } from "solid-js";
import { Button, Screen, TextBox } from "solid-paddock";
import { findUnreachable, plugInGamepad } from "solid-paddock/testing";
import { expect, test, vi } from "vitest";
import { cdp, userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

function showBox(props = {}) {
  const onSubmit = vi.fn();
  const { stack } = showMenu(Screen);
  stack.push(() => (
    <Screen>
      <TextBox id="box" label="Name" onSubmit={onSubmit} {...props} />
      <Button id="next">Next</Button>
    </Screen>
  ));
  expect(focusOf()).toBe("box");
  return { stack, onSubmit, input: widget("box").querySelector("input")! };
}

test("letters, Space, arrows and Backspace edit the text; Enter submits and Down leaves", async () => {
  const { stack, onSubmit } = showBox();
  await userEvent.keyboard("wasd qe{ArrowLeft}{Backspace}p{Home}>{Enter}{ArrowDown}");
  expect(onSubmit.mock.calls).toEqual([[">wasd pe", 0]]);
  expect([focusOf(), stack.depth()]).toEqual(["next", 2]);
});

test("Enter during IME composition does not submit", async () => {
  const { onSubmit, input } = showBox({ filter: /\P{ASCII}/u });
  await cdp().send("Input.imeSetComposition", { text: "ka", selectionStart: 2, selectionEnd: 2 });
  expect(input.value).toBe("ka");
  await cdp().send("Input.dispatchKeyEvent", {
    type: "rawKeyDown",
    key: "Enter",
    code: "Enter",
    windowsVirtualKeyCode: 13,
  });
  await cdp().send("Input.insertText", { text: "か" });
  expect(onSubmit).not.toHaveBeenCalled();
  await press("Enter");
  expect(onSubmit.mock.calls).toEqual([["か", 0]]);
});

test("a filter and a length limit hold, and the caret stays put", async () => {
  const { input } = showBox({ filter: /\d/g, maxLength: 4, password: true });
  await userEvent.keyboard("1a4{ArrowLeft}x2y356");
  expect([input.value, input.type]).toEqual(["1234", "password"]);
});

test("a controlled box shows what its owner makes of the text", async () => {
  const [text, setText] = createSignal("");
  showMenu(() => (
    <TextBox
      id="box"
      value={text()}
      onChange={(next) => setText(next.toUpperCase())}
      onSubmit={() => setText("")}
    />
  ));
  const input = widget("box").querySelector("input")!;
  await userEvent.keyboard("ab");
  expect(input.value).toBe("AB");
  await press("Enter");
  expect(input.value).toBe("");
});

test("a passing mouse does not take the caret away", async () => {
  showBox();
  await userEvent.hover(widget("next"));
  expect(focusOf()).toBe("box");
});

test("a gamepad types on the on-screen keyboard", async () => {
  const { onSubmit, input } = showBox({ defaultValue: "go🏳️‍🌈", maxLength: 8 });
  const pad = plugInGamepad();
  await pad.press("select");
  await expect.poll(focusOf).toBe("key-1");
  expect(findUnreachable()).toEqual([]);
  await pad.press(
    "select",
    "option",
    "down",
    "select",
    "up",
    "up",
    "select",
    "down",
    "down",
    "select",
    "menu",
  );
  await expect.poll(() => onSubmit.mock.calls).toEqual([["goqQ", 0]]);
  expect([input.value, focusOf()]).toEqual(["goqQ", "box"]);
});

test("in a right-to-left menu the placeholder reads that way, and typed text its own way", async () => {
  showMenu(() => <TextBox id="box" label="الاسم" placeholder="اكتب /help" />, {
    language: { code: "ar", direction: "rtl" },
  });
  const input = widget("box").querySelector("input")!;
  expect(getComputedStyle(input).direction).toBe("rtl");
  await userEvent.type(input, "Tux");
  expect(getComputedStyle(input).direction).toBe("ltr");
});
