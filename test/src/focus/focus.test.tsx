import { render } from "@solidjs/testing-library";
import { createSignal, flush, For, Show } from "solid-js";
import { Button, Column, Paddock, Ribbon, Row, Screen, Spinner, TextBox } from "solid-paddock";
import { findUnreachable, joinGamepads, plugInGamepad } from "solid-paddock/testing";
import { expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

const Buttons = (props) => (
  <For each={props.ids}>
    {(id: string) => (
      <Button id={id} disabled={id === props.disabled} multiplayer={props.multiplayer}>
        {id}
      </Button>
    )}
  </For>
);

async function walk(...keys) {
  const visited = [];
  for (const key of keys) {
    await press(key);
    visited.push(focusOf());
  }
  return visited.join(" ");
}

const Grid = () => (
  <Screen>
    <Row>
      <Buttons ids={["a", "b", "c"]} />
    </Row>
    <Row>
      <Buttons ids={["d", "e", "f"]} />
    </Row>
  </Screen>
);

test("the arrows move by geometry and wrap, and the DOM's focus follows the first player", async () => {
  showMenu(Grid);
  expect(await walk("ArrowRight", "ArrowDown", "ArrowDown", "ArrowLeft", "ArrowLeft")).toBe("b e b a c");
  expect(document.activeElement).toBe(widget("c"));
  expect(widget("c").dataset).toMatchObject({ widget: "button", id: "c", focus: "0" });
});

test("a right-to-left language mirrors navigation", async () => {
  showMenu(Grid, { language: { code: "ar", direction: "rtl" } });
  expect(await walk("ArrowLeft", "ArrowLeft", "ArrowRight")).toBe("b c b");
});

test("disabled, hidden and empty widgets are skipped", async () => {
  showMenu(() => (
    <Screen>
      <Buttons ids={["a", "off"]} disabled="off" />
      <Button hidden>Hidden</Button>
      <Column hidden>
        <Button>Inside hidden</Button>
      </Column>
      <Ribbon id="empty" height={50} />
      <Buttons ids={["b"]} />
    </Screen>
  ));
  expect(await walk("ArrowDown", "ArrowDown")).toBe("b a");
});

test("when the focused widget is removed or disabled, focus moves to its nearest neighbour", async () => {
  const [ids, setIds] = createSignal(["a", "b", "c", "d", "e"]);
  const [disabled, setDisabled] = createSignal("");
  showMenu(() => (
    <Screen>
      <Buttons ids={ids()} disabled={disabled()} />
    </Screen>
  ));
  await press("ArrowDown", "ArrowDown", "ArrowDown");
  setIds(["a", "b", "c", "e"]);
  expect(focusOf()).toBe("e");
  setDisabled("e");
  expect(focusOf()).toBe("c");
  expect(document.activeElement).toBe(widget("c"));
});

test("focus leaves a container that is hidden", async () => {
  const [isHidden, setHidden] = createSignal(false);
  showMenu(() => (
    <Screen>
      <Column hidden={isHidden()}>
        <Buttons ids={["a"]} />
      </Column>
      <Buttons ids={["b"]} />
    </Screen>
  ));
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  setHidden(true);
  await expect.poll(focusOf).toBe("b");
});

test("moves follow the page after it is rearranged", async () => {
  const [ids, setIds] = createSignal(["a", "b", "c", "d"]);
  showMenu(() => (
    <Screen>
      <Buttons ids={ids()} />
    </Screen>
  ));
  expect(await walk("ArrowDown", "ArrowUp")).toBe("b a");
  setIds(["a", "d", "c", "b"]);
  expect(await walk("ArrowDown", "ArrowUp")).toBe("d a");
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("[data-id=b] { translate: 0 -150px }");
  document.adoptedStyleSheets = [sheet];
  const afterStyle = await walk("ArrowDown");
  document.adoptedStyleSheets = [];
  expect(afterStyle).toBe("b");
});

test("autofocus wins over order, also when the widget comes later", () => {
  const [isShown, setShown] = createSignal(false);
  showMenu(() => (
    <Screen>
      <Button id="a">A</Button>
      <Button id="b" autofocus>
        B
      </Button>
      <Show when={isShown()}>
        <Button id="c" autofocus>
          C
        </Button>
      </Show>
    </Screen>
  ));
  expect(focusOf()).toBe("b");
  setShown(true);
  expect(focusOf()).toBe("c");
});

test("a moving mouse takes the focus, and a resting one does not", async () => {
  const [ids, setIds] = createSignal(["a", "b", "c"]);
  showMenu(() => (
    <Screen>
      <Buttons ids={ids()} />
    </Screen>
  ));
  let place;
  addEventListener("pointermove", ({ clientX, clientY }) => (place = { clientX, clientY }), {
    once: true,
    capture: true,
  });
  await userEvent.hover(widget("b"));
  expect(focusOf()).toBe("b");
  await press("ArrowDown");
  setIds(["new", "a", "b", "c"]);
  flush();
  widget("a").dispatchEvent(
    new PointerEvent("pointermove", { ...place, pointerType: "mouse", bubbles: true }),
  );
  await new Promise(requestAnimationFrame);
  expect(focusOf()).toBe("c");
});

test("a widget that is moved to scrolls into view", async () => {
  showMenu(() => (
    <Screen>
      <Buttons ids={Array.from({ length: 40 }, (_, i) => `b${i}`)} />
    </Screen>
  ));
  await press("ArrowUp");
  await expect.element(widget("b39")).toBeInViewport({ ratio: 1 });
});

test("other players reach only multiplayer widgets and their own", async () => {
  const onPress = vi.fn();
  showMenu(() => (
    <Screen>
      <Button id="first-only">Start</Button>
      <Button id="shared" multiplayer onPress={onPress}>
        Shared
      </Button>
      <Button id="third-only" player={2}>
        Third
      </Button>
    </Screen>
  ));
  const [second, third] = await joinGamepads(2);
  await press("ArrowUp");
  expect(widget("shared").dataset.focus).toBe("0 1 2");
  await second.press("down", "select");
  await third.press("down");
  expect([0, 1, 2].map(focusOf)).toEqual(["shared", "shared", "third-only"]);
  expect(onPress.mock.calls).toEqual([[1]]);
  expect(document.activeElement).toBe(widget("shared"));
});

test("only a dialog's player answers it", async () => {
  const { stack } = showMenu(Grid);
  const [second] = await joinGamepads(1);
  const answer = stack.confirm("Ready?", { player: 1 });
  await press("Escape");
  await second.press("select");
  expect(await answer).toBe(true);
});

test("two Paddocks share a page, and only the one in use hears the devices", async () => {
  render(() => (
    <For each={["left", "right"]}>
      {(side) => (
        <div style={{ position: "relative", height: "300px" }}>
          <Paddock>
            <Screen>
              <Buttons ids={[`${side}-1`, `${side}-2`, `${side}-3`]} />
            </Screen>
          </Paddock>
        </div>
      )}
    </For>
  ));
  const marked = () =>
    [...document.querySelectorAll<HTMLElement>("[data-focus]")].map(({ dataset }) => dataset.id);
  await press("ArrowDown");
  expect(marked()).toEqual(["left-2", "right-1"]);
  await userEvent.click(widget("right-1"));
  await press("ArrowDown");
  await plugInGamepad().press("down");
  expect(marked()).toEqual(["left-2", "right-3"]);
});

test("a plain button among the widgets works with Tab and Enter", async () => {
  const [plain, ours] = [vi.fn(), vi.fn()];
  showMenu(() => (
    <Screen>
      <Button onPress={ours}>Widget</Button>
      <button onClick={plain}>Plain</button>
    </Screen>
  ));
  await press("Tab", "Enter");
  expect([plain.mock.calls.length, ours.mock.calls.length]).toEqual([1, 0]);
});

test("a move takes the DOM's focus back from a plain button", async () => {
  showMenu(() => (
    <Screen>
      <Buttons ids={["a"]} />
      <button>Plain</button>
      <Buttons ids={["b"]} />
    </Screen>
  ));
  await press("Tab", "ArrowDown");
  expect(document.activeElement).toBe(widget("b"));
});

test("findUnreachable names the controls that no path leads to", () => {
  const { stack } = showMenu(Grid);
  expect(findUnreachable()).toEqual([]);
  stack.push(() => (
    <Screen>
      <Row>
        <TextBox label="Chat" />
        <Button id="send">Send</Button>
      </Row>
    </Screen>
  ));
  expect(findUnreachable()).toEqual([widget("send")]);
  stack.push(() => (
    <Screen>
      <Row>
        <Spinner selectToEdit label="A" />
        <Button id="go">Go</Button>
      </Row>
    </Screen>
  ));
  expect(findUnreachable()).toEqual([]);
});
