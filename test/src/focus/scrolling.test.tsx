import { createSignal, flush, Repeat } from "solid-js";
import { Button, Row, Screen } from "solid-paddock";
import { connectGamepad } from "solid-paddock/testing";
import { expect, test, vi } from "vitest";
import { focusOf, showMenu, widget } from "../../support/menu.tsx";

const Lines = () => <Repeat count={40}>{(line) => <div data-line={line}>Line {line}</div>}</Repeat>;
const Scroller = (props) => (
  <div style={{ height: "240px", overflow: "auto", flex: "none", ...props.style }}>{props.children}</div>
);
const Ok = () => <Button id="ok">OK</Button>;

function isInView(element: Element) {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return [top + 3, bottom - 3].every((y) =>
    element.contains(document.elementFromPoint((left + right) / 2, y)),
  );
}

const layouts = {
  "a box above a button": () => (
    <Screen>
      <Scroller>
        <Lines />
      </Scroller>
      <Ok />
    </Screen>
  ),
  "a box that ends in a button": () => (
    <Screen>
      <Scroller>
        <Lines />
        <Ok />
      </Scroller>
    </Screen>
  ),
  "a screen with a button at each end": () => (
    <Screen>
      <Ok />
      <Lines />
      <Button>Back</Button>
    </Screen>
  ),
  "a screen with no widget": () => (
    <Screen>
      <Lines />
    </Screen>
  ),
  "a scaled box": () => (
    <Screen>
      <Scroller style={{ scale: 0.5 }}>
        <Ok />
        <Lines />
      </Scroller>
    </Screen>
  ),
};

test.each(Object.keys(layouts))("a pad reads every line of %s, with the focus in view", async (name) => {
  showMenu(layouts[name]);
  const pad = connectGamepad();
  const seen = new Set<Element>();
  const visited = new Set();
  for (const direction of ["down", "up"] as const) {
    for (let step = 0; step < 32; step++) {
      for (const line of document.querySelectorAll("[data-line]")) if (isInView(line)) seen.add(line);
      const focused = document.querySelector("[data-focus]");
      if (focused) expect(isInView(focused)).toBe(true);
      if (step > 0) visited.add(focusOf());
      await pad.press(direction);
    }
    expect([direction, seen.size]).toEqual([direction, 40]);
  }
  expect(visited.has("ok")).toBe(widget("ok") !== null);
});

test.each(["ltr", "rtl"] as const)(
  "a wide box scrolls sideways to its end and back, %s",
  async (direction) => {
    const Wide = () => (
      <Scroller style={{ width: "300px" }}>
        <div data-id="wide" style={{ width: "900px", height: "20px" }} />
      </Scroller>
    );
    showMenu(Wide, { language: { code: "en", direction } });
    const [onward, backward] = direction === "ltr" ? ["right", "left"] : ["left", "right"];
    const pad = connectGamepad();
    await pad.press(...Array(8).fill(onward));
    expect(Math.abs(widget("wide").parentElement!.scrollLeft)).toBe(600);
    await pad.press(...Array(8).fill(backward));
    expect(Math.abs(widget("wide").parentElement!.scrollLeft)).toBe(0);
  },
);

test("a bumper turns the page of a box without taking the focus", async () => {
  showMenu(layouts["a box above a button"]);
  await connectGamepad().press("pageDown");
  expect([focusOf(), isInView(document.querySelector("[data-line='12']")!)]).toEqual(["ok", true]);
});

test("the focus stays in view when its box shrinks", async () => {
  const [height, setHeight] = createSignal(600);
  showMenu(
    () => (
      <Screen>
        <Repeat count={8}>{(at) => <Button id={`b${at}`} autofocus={at === 7} children="Go" />}</Repeat>
      </Screen>
    ),
    {
      get style() {
        return { height: `${height()}px` };
      },
    },
  );
  setHeight(150);
  flush();
  await vi.waitUntil(() => isInView(widget("b7")), 10_000);
});

test("named neighbours win over geometry, null blocks, and one out of reach is passed over", async () => {
  showMenu(() => (
    <Screen>
      <Row>
        <Button id="a" neighbours={{ right: "c", left: null }} children="A" />
        <Button id="b" children="B" />
        <Button id="c" neighbours={{ left: "off" }} children="C" />
        <Button id="off" disabled children="Off" />
      </Row>
    </Screen>
  ));
  const pad = connectGamepad();
  const visited = [];
  for (const direction of ["left", "right", "left"] as const) {
    await pad.press(direction);
    visited.push(focusOf());
  }
  expect(visited).toEqual(["a", "c", "b"]);
});
