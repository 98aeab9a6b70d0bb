import { createSignal, flush } from "solid-js";
import {
  Button,
  RibbonGrid,
  Row,
  Screen,
  ScrollableRibbon,
  ScrollableToolbar,
  useJoining,
} from "solid-paddock";
import type { GridItem, PaddockProps, RibbonGridProps } from "solid-paddock";
import { findUnreachable, plugInGamepad } from "solid-paddock/testing";
import { describe, expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { complaints, focusOf, press, showMenu, swatch, widget } from "../../support/menu.tsx";

const icon = swatch("teal");
const karts = (count: number, prefix = "k"): GridItem[] =>
  Array.from({ length: count }, (_, at) => ({ id: `${prefix}${at}`, text: `Kart ${at}`, icon }));
const cells = () => [...document.querySelectorAll<HTMLElement>(".pd-grid-item")];
const boxOf = (id: string) => widget(id).getBoundingClientRect();
const rowCount = () => new Set(cells().map((cell) => cell.offsetTop)).size;
const part = (selector: string) => widget("grid").querySelector<HTMLElement>(selector)!;
const selectedBy = (player: number) => part(`[data-selected~="${player}"]`)?.dataset.id;

/** The items that lie wholly in view once any slide has ended. */
function inView() {
  flush();
  document.getAnimations().forEach((animation) => animation.finish());
  const { left, right } = part(".pd-grid-window").getBoundingClientRect();
  const isInside = (box: DOMRect) => box.left > left - 1 && box.right < right + 1;
  return cells().flatMap((cell) => (isInside(cell.getBoundingClientRect()) ? cell.dataset.id! : []));
}

/** Two rows of five, if there are more than fit. */
function showGrid(props: RibbonGridProps, Grid = RibbonGrid, paddock: PaddockProps = {}) {
  return showMenu(() => {
    useJoining();
    return (
      <Screen>
        <Grid id="grid" label="Karts" width="70%" height={Grid === RibbonGrid ? 400 : 190} {...props} />
        <Button id="below">Below</Button>
      </Screen>
    );
  }, paddock);
}

describe("layout", () => {
  test("rows come from the room, up to maxRows, and the player's item stays in view", async () => {
    const [size, setSize] = createSignal({ height: 200, maxRows: 10 });
    showMenu(() => (
      <RibbonGrid
        id="grid"
        items={karts(200)}
        defaultValue="k120"
        width="100%"
        height={size().height}
        maxRows={size().maxRows}
      />
    ));
    for (const [height, maxRows, rows] of [
      [200, 10, 1],
      [650, 10, 4],
      [650, 2, 2],
    ] as const) {
      setSize({ height, maxRows });
      await expect.poll(rowCount).toBe(rows);
      expect(inView()).toContain("k120");
    }
  });

  test("items that all fit stand in reading order, with no arrows", async () => {
    showGrid({ items: karts(7) });
    expect(inView()).toHaveLength(7);
    expect(part("[data-arrow]")).toBeNull();
    await press("ArrowRight", "ArrowRight", "ArrowRight");
    expect([focusOf(), boxOf("k3").top]).toEqual(["k3", boxOf("k0").top]);
    await press("ArrowDown");
    expect(focusOf()).toBe("k6");
    await press("ArrowDown");
    expect(focusOf()).toBe("below");
    expect(findUnreachable()).toEqual([]);
  });

  test("pictures have the items' shape, and square items square corners", () => {
    showGrid({ items: karts(40), itemWidth: 160, itemHeight: 90, scale: "stretch", squareItems: true });
    const { width, height } = part("img").getBoundingClientRect();
    expect(width / height).toBeCloseTo(16 / 9, 1);
    expect(getComputedStyle(part("img")).objectFit).toBe("fill");
    expect(parseFloat(getComputedStyle(widget("k0")).borderRadius)).toBeLessThan(5);
  });

  test.each([
    ["each", "Kart 0Kart 1"],
    ["bottom", "Kart 1"],
    ["none", ""],
  ] as const)("labels %s", (labels, shown) => {
    const { getByRole } = showGrid({ items: karts(2), labels, defaultValue: "k1" });
    expect(widget("grid").textContent).toBe(shown);
    expect(getByRole("option", { name: "Kart 1" })).toHaveAttribute("aria-selected", "true");
  });

  test("the bottom label names the item under the mouse until the player moves", async () => {
    showGrid({ items: karts(4), labels: "bottom" });
    await userEvent.hover(widget("k3"));
    expect([widget("grid").textContent, focusOf()]).toEqual(["Kart 3", "k0"]);
    await press("ArrowRight");
    expect(widget("grid").textContent).toBe("Kart 1");
  });

  test("badges are drawn and named", () => {
    const { getByRole } = showGrid({
      items: [{ id: "a", text: "Comet", badges: ["locked", { text: "<i>New" }] }],
    });
    expect(getByRole("option", { name: "Comet, Locked, <i>New" })).toBeVisible();
    expect(getComputedStyle(part("[data-text]"), "::before").content).toBe('"<i>New"');
    expect(part("[data-badge=locked]")).toBeVisible();
  });

  test.each([
    [{ items: [{ text: "x" }] }, 'Item 0 of <RibbonGrid id="grid"> has no id'],
    [{ itemWidth: -1 }, '<RibbonGrid id="grid"> has itemWidth -1'],
    [{ itemHeight: 0 }, '<RibbonGrid id="grid"> has itemHeight 0'],
    [{ items: [{ id: "a", badges: ["lock"] }] }, 'There is no badge "lock": use locked'],
  ])("bad props are named: %j", (props, message) => {
    showGrid(props as RibbonGridProps);
    expect(String(complaints.splice(0))).toContain(message);
  });

  test("an empty grid says so and is skipped", () => {
    showGrid({ items: [], emptyText: "No karts" });
    expect([widget("grid").textContent, focusOf()]).toEqual(["No karts", "below"]);
  });
});

describe("moving", () => {
  test("the view follows the player by columns, pages and ends, and wraps", async () => {
    showGrid({ items: karts(41) });
    expect(inView()).toHaveLength(10);
    for (const [key, id] of [
      ["ArrowDown", "k1"],
      ["ArrowRight", "k3"],
      ["PageDown", "k13"],
      ["End", "k40"],
      ["ArrowRight", "k0"],
      ["ArrowLeft", "k40"],
      ["PageUp", "k30"],
      ["Home", "k0"],
    ]) {
      await press(key!);
      expect(focusOf()).toBe(id);
      expect(inView()).toContain(id);
    }
  });

  test("the end of a row leads to a widget beside it", async () => {
    showMenu(() => (
      <Row>
        <ScrollableRibbon items={karts(30)} proportion={1} />
        <Button id="beside">Beside</Button>
      </Row>
    ));
    await press("End", "ArrowRight");
    expect(focusOf()).toBe("beside");
    await press("ArrowLeft");
    expect(focusOf()).toBe("k29");
  });

  test("disabled items are passed over and cannot be pressed", async () => {
    const onPress = vi.fn();
    showGrid(
      { items: karts(4).map((kart, at) => ({ ...kart, disabled: at % 2 === 0 })), onPress },
      ScrollableRibbon,
    );
    expect(focusOf()).toBe("k1");
    await press("ArrowRight");
    await userEvent.click(widget("k2"), { force: true });
    expect(focusOf()).toBe("k3");
    expect(onPress).not.toHaveBeenCalled();
  });

  test("a ribbon keeps showing its selection, and a toolbar only presses", async () => {
    const [onChange, onPress] = [vi.fn(), vi.fn()];
    const ribbon = showGrid({ items: karts(30), onChange }, ScrollableRibbon);
    await press("ArrowRight", "ArrowDown");
    expect([rowCount(), selectedBy(0), onChange.mock.calls]).toEqual([1, "k1", [["k1", 0]]]);
    ribbon.unmount();

    const { getByRole } = showGrid({ items: karts(30), onPress }, ScrollableToolbar);
    await press("ArrowRight", "Enter");
    await userEvent.click(getByRole("button", { name: "Kart 3" }));
    expect(onPress.mock.calls).toEqual([
      ["k1", 0],
      ["k3", 0],
    ]);
    expect(part("[data-selected]")).toBeNull();
  });

  test("an item's tooltip shows, however far the jump to it", async () => {
    const { getByRole } = showGrid({
      items: karts(99).map((kart) => ({ ...kart, tooltip: `About ${kart.id}` })),
    });
    await press("End");
    expect(getByRole("tooltip")).toHaveTextContent("About k98");
    const middle = ({ left, right }: DOMRect) => (left + right) / 2;
    await expect
      .poll(() => Math.abs(middle(getByRole("tooltip").getBoundingClientRect()) - middle(boxOf("k98"))))
      .toBeLessThan(2);
  });

  test("added and removed items leave the selection and the view alone", async () => {
    const [items, setItems] = createSignal(karts(100));
    showGrid({
      get items() {
        return items();
      },
      defaultValue: "k50",
    });
    await press("ArrowLeft");
    const before = inView();
    setItems([...karts(20, "new"), ...karts(100)]);
    expect([inView(), focusOf()]).toEqual([before, "k48"]);
    setItems(karts(100).slice(30));
    expect([inView(), focusOf()]).toEqual([before, "k48"]);
    setItems(karts(100).filter(({ id }) => id !== "k48"));
    expect(focusOf()).toBe("k49");
  });

  test("the last of 100,000 items is reached by key and by scroll bar, with few in the DOM", async () => {
    showGrid({ items: karts(100_000) });
    await press("End");
    expect(inView().at(-1)).toBe("k99999");
    expect(cells().length).toBeLessThan(30);
    await press("Home");
    const bar = part(".pd-grid-scroll-bar");
    await userEvent.click(bar, { position: { x: bar.offsetWidth - 2, y: 6 } });
    expect(inView().at(-1)).toBe("k99999");
  });
});

describe.each(["ltr", "rtl"] as const)("reading %s", (direction) => {
  const language = { code: direction === "rtl" ? "ar" : "en", direction };

  test("items run that way, and the keys follow the screen", async () => {
    showGrid({ items: karts(40) }, RibbonGrid, { language });
    expect(boxOf("k2").left > boxOf("k0").left).toBe(direction === "ltr");
    await press(direction === "ltr" ? "ArrowRight" : "ArrowLeft", "PageDown");
    expect([focusOf(), inView()[0]]).toEqual(["k12", "k4"]);
  });

  test("the wheel, the arrows and a drag scroll it, and select nothing", async () => {
    const [onChange, onPress] = [vi.fn(), vi.fn()];
    showGrid({ items: karts(400), onChange, onPress }, RibbonGrid, { language });
    await userEvent.wheel(widget("grid"), { delta: { y: 100 } });
    await expect.poll(() => inView()[0]).toBe("k2");
    part("[data-arrow=next]").click();
    expect(inView()[0]).toBe("k12");
    await userEvent.dragAndDrop(widget("k18"), widget("k12"), { steps: 4 } as object);
    // A quick hand flings it further.
    expect(Number(inView()[0]!.slice(1))).toBeGreaterThanOrEqual(18);
    expect(inView()).toHaveLength(10);
    expect([onChange.mock.calls, onPress.mock.calls]).toEqual([[], []]);
  });
});

test("one player's scrolling never changes another's selection, who is told where it is", async () => {
  const [onChange, onPress] = [vi.fn(), vi.fn()];
  showGrid({ items: karts(500), multiplayer: true, onChange, onPress });
  await press("ArrowRight");
  const pad = plugInGamepad();
  await pad.press("select", "pageDown", "pageDown", "right", "down");
  expect(selectedBy(1)).toBe("k23");
  expect(inView()).not.toContain("k2");
  expect(part('[data-side="before"] [data-player="0"]')).toHaveTextContent("Kart 2");
  expect(onChange.mock.calls.filter(([, player]) => player === 0)).toEqual([["k2", 0]]);

  await press("Enter");
  expect(inView()).toContain("k2");
  expect(part('[data-side="after"] [data-player="1"]')).toHaveTextContent("Kart 23");
  await pad.press("select");
  expect(onPress.mock.calls).toEqual([
    ["k2", 0],
    ["k23", 1],
  ]);
});
