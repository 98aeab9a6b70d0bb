import { render } from "@solidjs/web";
import { createSignal, flush } from "solid-js";
import { Button, mountPaddock, Paddock, Screen, TextBox, useAction } from "solid-paddock";
import { plugInGamepad } from "solid-paddock/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { focusOf, press, widget } from "../../support/menu.tsx";

const Menu = () => (
  <Screen>
    <Button id="first">First</Button>
    <Button id="second">Second</Button>
  </Screen>
);

function add(html: string) {
  const holder = document.createElement("div");
  holder.innerHTML = html;
  document.body.append(holder);
  onTestFinished(() => holder.remove());
  return holder;
}

/** A canvas with a Paddock over it, and a game that logs the keys that it hears. */
function play(options = {}) {
  const canvas = add(
    '<canvas tabindex="0" width="500" height="400" style="margin: 40px"></canvas>',
  ).querySelector("canvas")!;
  const heard: string[] = [];
  const listening = new AbortController();
  for (const type of ["keydown", "keyup"] as const)
    document.addEventListener(type, ({ code }) => heard.push(`${type} ${code}`), listening);
  const ui = mountPaddock({ over: canvas, start: Menu, pause: Menu, transition: "none", ...options });
  onTestFinished(() => (ui.dispose(), listening.abort()));
  return { canvas, ui, heard };
}

const boxOf = (element: Element) => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x, y, width, height].map(Math.round);
};

test("it follows the element's size and place, also from inside a scaled parent", async () => {
  const container = add('<div style="transform: scale(0.5); height: 30px"></div>').firstChild;
  const { canvas } = play({ container });
  const frame = document.querySelector(".pd-frame")!;
  for (const style of ["", "width: 333px", "margin-left: 200px", "translate: 10px 50px; scale: 0.8"]) {
    canvas.style.cssText = style;
    await expect.poll(() => boxOf(frame)).toEqual(boxOf(canvas));
  }
  canvas.hidden = true;
  await expect.element(frame).not.toBeVisible();
});

test("as a component it takes an element that comes later, and tells the state", async () => {
  const [over, setOver] = createSignal<HTMLElement>();
  const holder = add("");
  const onState = vi.fn();
  onTestFinished(render(() => <Paddock over={over()} start={Menu} onState={onState} />, holder));
  const canvas = add('<canvas tabindex="0" width="400" height="300"></canvas>').querySelector("canvas")!;
  setOver(canvas);
  await expect.poll(() => boxOf(holder.querySelector(".paddock")!)).toEqual(boxOf(canvas));
  canvas.focus();
  await press("ArrowDown");
  expect([focusOf(), onState.mock.lastCall]).toEqual(["second", ["menu"]]);
  const { x, y } = canvas.getBoundingClientRect();
  expect(document.elementFromPoint(x + 5, y + 5)).toBe(canvas);
});

test("a press that began in a menu never reaches the game", async () => {
  const Start = () => <Button onPress={() => game.ui.stack.enterGame()}>Play</Button>;
  const game = play({ start: Start, bindings: { keyboard: { jump: ["Space"] } } });
  await userEvent.keyboard("[Space>3]");
  expect([game.ui.stack.state(), game.ui.players.isHeld("jump")]).toEqual(["game", false]);
  await userEvent.keyboard("[/Space]");
  expect(game.heard).toEqual([]);
  await userEvent.keyboard("[Space>]");
  expect([game.heard, game.ui.players.isHeld("jump")]).toEqual([["keydown Space"], true]);
  await userEvent.keyboard("[/Space]");
});

test("a key that is held through a pause moves no menu, and is down again afterwards", async () => {
  const { ui, heard, canvas } = play();
  ui.stack.enterGame();
  await userEvent.keyboard("[ArrowDown>][Escape]");
  expect([focusOf(), ui.players.isHeld("down"), heard.at(-1)]).toEqual(["first", false, "keyup ArrowDown"]);
  await userEvent.keyboard("[KeyP]");
  expect([ui.players.isHeld("down"), document.activeElement]).toEqual([true, canvas]);
  await userEvent.keyboard("[/ArrowDown]");
  expect(heard.map((event) => event.split(" ")[0])).toEqual(["keydown", "keyup", "keydown", "keyup"]);
});

test("the game is told to resume only once the pad's button is up", async () => {
  const Pause = () => <Button onPress={() => ui.stack.pop()}>Resume</Button>;
  const { ui } = play({ pause: Pause, bindings: { gamepad: { jump: ["button0"] } } });
  const states: string[] = [];
  ui.watchState((state) => states.push(state));
  ui.stack.enterGame();
  const pad = plugInGamepad();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  await pad.press("menu");
  await pad.hold("select");
  expect([states, ui.players.strength("jump")]).toEqual([["menu", "game", "in-game-menu"], 0]);
  await pad.release("select");
  expect(states.at(-1)).toBe("game");
  await pad.hold("select");
  expect(ui.players.strength("jump")).toBe(1);
});

test("in play Paddock takes only what the HUD asks for, and a text box while the player types", async () => {
  const { ui, heard } = play();
  const [onOption, onSubmit] = [vi.fn(), vi.fn()];
  ui.stack.enterGame(() => {
    useAction("option", onOption);
    return <TextBox id="chat" label="Chat" onSubmit={onSubmit} />;
  });
  await press("o");
  await userEvent.click(widget("chat"));
  await userEvent.keyboard("op{Enter}w");
  expect([onOption.mock.calls, onSubmit.mock.calls]).toEqual([[[0]], [["op", 0]]]);
  expect(heard).toEqual(["keydown KeyW", "keyup KeyW"]);
});

test("a field elsewhere on the page keeps what is typed, and the menu still has its keys", async () => {
  const { heard } = play();
  const field = add("<input>").querySelector("input")!;
  await userEvent.type(field, "sw {ArrowDown}");
  expect([field.value, focusOf(), heard]).toEqual(["sw ", "second", []]);
});

test("once disposed, it leaves the page and the keys as they were", async () => {
  const before = document.body.childElementCount + 1;
  const { ui, heard } = play();
  ui.dispose();
  await press("ArrowDown");
  expect([document.body.childElementCount, heard.length]).toEqual([before, 2]);
});

test("an `over` that is no element is refused, and nothing is left behind", () => {
  const before = document.body.childElementCount;
  expect(() => mountPaddock({ over: null })).toThrow("once the game's canvas exists");
  expect(() => mountPaddock({ over: "#game" as never })).toThrow("takes an element");
  expect(document.body.childElementCount).toBe(before);
});

test.each(["open", "closed"] as const)(
  "in a %s shadow root it is styled, and keys and pads work",
  async (mode) => {
    const shadow = add("").attachShadow({ mode });
    const Form = () => (
      <Screen>
        <Button id="first">First</Button>
        <TextBox id="name" label="Name" />
      </Screen>
    );
    onTestFinished(render(() => <Paddock start={Form} />, shadow));
    flush();
    const focused = () => shadow.querySelector<HTMLElement>("[data-focus]")!;
    await expect.poll(() => getComputedStyle(focused()).backgroundColor).toBe("rgb(58, 81, 136)");
    await userEvent.keyboard("{ArrowDown}was d");
    expect(shadow.querySelector("input")!.value).toBe("was d");
    await plugInGamepad().press("up");
    expect([focused().dataset.id, shadow.activeElement]).toEqual(["first", focused()]);
  },
);
