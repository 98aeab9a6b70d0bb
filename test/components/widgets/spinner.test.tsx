import { createSignal } from "solid-js";
import { createSpinner, Gauge, Row, Screen, Spinner } from "solid-paddock";
import { describe, expect, test, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { focusOf, press, showMenu, swatch, widget } from "../../support/menu.tsx";

describe("createSpinner", () => {
  test("it runs from 0 to 99 and stops at the ends", () => {
    const spinner = createSpinner();
    spinner.move(-1);
    expect(spinner.value()).toBe(0);
    spinner.move(500);
    expect(spinner.value()).toBe(99);
  });

  test("a wrapping spinner goes from its maximum to its minimum, and back", () => {
    const spinner = createSpinner({ min: 1, max: 3, defaultValue: 3, wrapAround: true });
    expect([1, -1, 5].map((steps) => (spinner.move(steps), spinner.value()))).toEqual([1, 3, 2]);
  });

  test("labels set the range and the text, and %i holds the value", () => {
    const weather = createSpinner({ min: 1, labels: ["Sun", "Rain"] });
    weather.move(9);
    expect([weather.value(), weather.text()]).toEqual([2, "Rain"]);
    expect(createSpinner({ text: "%i laps", defaultValue: 3 }).text()).toBe("3 laps");
  });

  test("decimal steps do not drift", () => {
    const spinner = createSpinner({ max: 1, step: 0.1 });
    spinner.move(3);
    expect(spinner.text()).toBe("0.3");
  });

  test("a minimum above the maximum is an error", () => {
    expect(() => createSpinner({ min: 5, max: 2 }).value()).toThrow("min 5 above max 2");
  });
});

const valueOf = (id) => Number(widget(id).ariaValueNow);

test("keys and arrows change the value, and say who did", async () => {
  const onChange = vi.fn();
  showMenu(() => <Spinner id="n" label="Number" max={30} onChange={onChange} />);
  await press("ArrowLeft", "ArrowRight", "PageUp", "End", "Home");
  await userEvent.click(widget("n").querySelector("[data-arrow=next]")!);
  await expect.poll(() => onChange.mock.calls).toEqual([1, 11, 30, 0, 1].map((value) => [value, 0]));
  await expect.element(page.getByRole("spinbutton", { name: "Number" })).toHaveTextContent("1");
});

test("a controlled spinner shows only what its owner accepts, within a range that may change", async () => {
  const [value, setValue] = createSignal(4);
  const [max, setMax] = createSignal(9);
  showMenu(() => (
    <Spinner id="n" max={max()} value={value()} onChange={(next) => next <= 5 && setValue(next)} />
  ));
  await press("ArrowRight", "ArrowRight", "ArrowRight");
  expect(valueOf("n")).toBe(5);
  setMax(2);
  await expect.poll(() => valueOf("n")).toBe(2);
});

test("in a right-to-left language, left goes up", async () => {
  showMenu(() => <Spinner id="n" />, { language: { code: "ar", direction: "rtl" } });
  await press("ArrowLeft");
  expect(valueOf("n")).toBe(1);
});

test("select crosses a row of ordinary spinners", async () => {
  showMenu(() => (
    <Screen>
      <Row>
        <Spinner id="a" />
        <Spinner id="b" />
      </Row>
    </Screen>
  ));
  await press("ArrowRight", "Enter", "ArrowRight", "ArrowRight");
  expect([valueOf("a"), valueOf("b"), focusOf()]).toEqual([1, 2, "b"]);
});

test("with selectToEdit the arrows cross the row, and back ends only the editing", async () => {
  const { stack } = showMenu(Screen);
  stack.push(() => (
    <Screen>
      <Row>
        <Spinner id="a" selectToEdit />
        <Spinner id="b" selectToEdit />
      </Row>
    </Screen>
  ));
  await press("ArrowRight", "Enter", "ArrowRight", "ArrowRight", "Escape", "ArrowLeft");
  expect([valueOf("a"), valueOf("b"), focusOf(), stack.depth()]).toEqual([0, 2, "a", 2]);
});

test("an icon spinner shows the image of its value", async () => {
  const icons = ["red", "blue"].map((color) => swatch(color));
  showMenu(() => <Spinner id="n" max={1} icon={icons} />);
  await press("ArrowRight");
  expect(widget("n").querySelector("img")!.src).toBe(icons[1]);
});

test("a gauge is dragged", async () => {
  showMenu(() => (
    <Screen>
      <Gauge id="g" width={500} max={10} />
    </Screen>
  ));
  const band = widget("g").querySelector<HTMLElement>("[data-band]")!;
  const offset = widget("g").querySelector<HTMLElement>("[data-arrow]")!.offsetWidth;
  const within = (share) => ({ x: offset + band.offsetWidth * share, y: 20 });
  await userEvent.dragAndDrop(widget("g"), widget("g"), {
    sourcePosition: within(0.1),
    targetPosition: within(0.8),
  });
  expect([widget("g").role, valueOf("g")]).toEqual(["slider", 8]);
});

test("the right mouse button does not set a gauge", async () => {
  showMenu(() => <Gauge id="g" width={500} />);
  await userEvent.click(widget("g").querySelector("[data-band]")!, { button: "right" });
  expect(valueOf("g")).toBe(0);
});
