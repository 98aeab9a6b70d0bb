import {
  Box,
  Bubble,
  Button,
  Checkbox,
  ComboBox,
  Gauge,
  HoldButton,
  Label,
  List,
  RatingBar,
  Ribbon,
  RibbonGrid,
  Screen,
  ScrollableRibbon,
  Spacer,
  Spinner,
} from "solid-paddock";
import { plugInGamepad } from "solid-paddock/testing";
import { describe, expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";
import { touch } from "../../support/touch.ts";

const items = Array.from({ length: 40 }, (_, at) => ({ id: `i${at}`, text: `Item ${at}` }));
const lines = items.map(({ text }) => text).join("\n");

const valueWidgets = {
  gauge: (props) => <Gauge max={10} defaultValue={1} {...props} />,
  "colour slider": (props) => <Spinner colorSlider defaultValue={1} {...props} />,
  spinner: (props) => <Spinner defaultValue={5} {...props} />,
  "combo box": (props) => <ComboBox options={["a", "b"]} {...props} />,
  "rating bar": (props) => <RatingBar {...props} />,
  checkbox: (props) => <Checkbox label="On" {...props} />,
  "hold button": (props) => <HoldButton id={props.id} duration={5000} onConfirm={props.onChange} />,
  ribbon: (props) => (
    <Ribbon {...props}>
      <Button id="a">A</Button>
      <Button id="b">B</Button>
      <Button id="c">C</Button>
    </Ribbon>
  ),
};

function showInLongPage(Widget) {
  const onChange = vi.fn();
  showMenu(() => (
    <Screen id="page">
      <Spacer height={300} />
      <Widget id="it" onChange={onChange} />
      <div style={{ flex: "0 0 2000px" }} />
    </Screen>
  ));
  return onChange;
}

function middleOf(element: Element) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return [(left + right) / 2, (top + bottom) / 2] as const;
}

describe.each(Object.entries(valueWidgets))("over a %s", (_, Widget) => {
  test("the wheel and a swipe scroll the page, and change nothing", async () => {
    const onChange = showInLongPage(Widget);
    await userEvent.wheel(widget("it"), { delta: { y: 60 } });
    await expect.poll(() => widget("page").scrollTop).toBeGreaterThan(0);
    const afterWheel = widget("page").scrollTop;
    await touch(...middleOf(widget("it")), 10, -200);
    await expect.poll(() => widget("page").scrollTop).toBeGreaterThan(afterWheel + 60);
    expect(onChange).not.toHaveBeenCalled();
  });
});

test.each([
  ["gauge", 5, 10],
  ["rating bar", 3, 5],
])("a finger sets a %s with a tap or a sideways drag", async (name, tapped, dragged) => {
  const onChange = showInLongPage(valueWidgets[name]);
  await touch(...middleOf(widget("it")));
  await expect.poll(() => onChange.mock.lastCall).toEqual([tapped, 0]);
  await touch(...middleOf(widget("it")), 300, 10);
  await expect.poll(() => onChange.mock.lastCall).toEqual([dragged, 0]);
});

test("at the end of a grid, the wheel goes on to the page", async () => {
  const onChange = showInLongPage((props) => (
    <ScrollableRibbon items={items} defaultValue="i39" {...props} />
  ));
  await expect.poll(() => widget("i39")).not.toBeNull();
  await userEvent.wheel(widget("it"), { delta: { y: 60 } });
  await expect.poll(() => widget("page").scrollTop).toBeGreaterThan(0);
  expect(onChange).not.toHaveBeenCalled();
});

const isAtEnd = (box: Element) => box.scrollHeight - box.clientHeight - box.scrollTop < 4;

describe("a pad reaches the end of", () => {
  async function pressUntil(button, isDone: () => boolean) {
    const pad = plugInGamepad();
    for (let presses = 0; presses < 60 && !isDone(); presses++) await pad.press(button);
    expect(isDone()).toBe(true);
  }

  test("a scrollable box of text", async () => {
    showMenu(() => (
      <Screen>
        <Box id="box" scrollable height={400}>
          <Label wordWrap>{lines}</Label>
        </Box>
        <Button id="ok">OK</Button>
      </Screen>
    ));
    expect(widget("box").scrollHeight).toBeGreaterThan(1000);
    await pressUntil("down", () => isAtEnd(widget("box")));
  });

  test("a bubble that is higher than the screen", async () => {
    showMenu(() => (
      <Screen>
        <Spacer />
        <Bubble id="bubble">{lines}</Bubble>
      </Screen>
    ));
    const text = widget("bubble").firstElementChild!;
    await expect.poll(() => text.clientHeight).toBeGreaterThan(600);
    const { top, bottom } = text.getBoundingClientRect();
    expect([top >= 0, bottom <= innerHeight, isAtEnd(text)]).toEqual([true, true, false]);
    await pressUntil("down", () => isAtEnd(text));
  });

  test("a row that is higher than its list", async () => {
    showMenu(() => (
      <List id="list" items={[{ id: "long", text: lines }]} wordWrap width={400} height={400} />
    ));
    await expect.poll(() => widget("list").scrollHeight).toBeGreaterThan(1000);
    await pressUntil("down", () => isAtEnd(widget("list")));
    await pressUntil("up", () => widget("list").scrollTop < 2);
  });

  test("a grid whose last items are disabled", async () => {
    const locked = items.slice(0, 20).map((item, at) => ({ ...item, disabled: at > 1 }));
    showMenu(() => <RibbonGrid id="grid" items={locked} maxRows={1} width="100%" height={200} />);
    await pressUntil("right", () => widget("grid").querySelector("[data-arrow=next][data-at-end]") !== null);
    await press("ArrowLeft");
    expect(focusOf()).toBe("i0");
  });
});
