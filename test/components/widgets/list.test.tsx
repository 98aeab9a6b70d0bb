import { createSignal, createStore, flush } from "solid-js";
import { Button, List, Row, Screen, useJoining, type ListColumn, type ListProps } from "solid-paddock";
import { findUnreachable, plugInGamepad } from "solid-paddock/testing";
import { describe, expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";

import { complaints, focusOf, press, showMenu, swatch, widget } from "../../support/menu.tsx";

const names = (count: number, prefix = "row") => Array.from({ length: count }, (_, at) => `${prefix}${at}`);
const rows = () => [...document.querySelectorAll<HTMLElement>(".pd-list-row")];
const ids = () => rows().map((row) => row.dataset.id);
const topOf = (id: string) => widget(id).getBoundingClientRect().top;

/** The rows that lie wholly within the list, below its titles. */
function inView() {
  flush();
  const list = widget("list").getBoundingClientRect();
  const top = document.querySelector(".pd-list-header")?.getBoundingClientRect().bottom ?? list.top;
  const isInside = ({ top: from, bottom: to }: DOMRect) => from > top - 1.5 && to < list.bottom + 1.5;
  return rows().flatMap((row) => (isInside(row.getBoundingClientRect()) ? row.dataset.id! : []));
}

function showList<Item>(props: ListProps<Item>) {
  return showMenu(() => (
    <Screen>
      <List id="list" label="Rows" height={420} {...props} />
      <Button id="below">Below</Button>
    </Screen>
  ));
}

function showChanging(first: string[], props: ListProps = {}) {
  const [items, setItems] = createSignal(first);
  showList({
    ...props,
    get items() {
      return items();
    },
  });
  return (change: (items: string[]) => string[]) => {
    setItems(change);
    flush();
  };
}

async function scrollTo(top: number) {
  const scrolled = new Promise((resolve) =>
    widget("list").addEventListener("scroll", resolve, { once: true }),
  );
  widget("list").scrollTop = top;
  await scrolled;
  flush();
}

const tracks = [
  { id: "b", name: "Track 10", laps: 3 },
  { id: "a", name: "track 9", laps: undefined },
  { id: "c", name: "Água", laps: 12 },
];
const columns: ListColumn<(typeof tracks)[number]>[] = [
  { id: "name", title: "Name", icon: () => swatch("red") },
  { id: "laps", title: "Laps", cell: (track) => <b>{track.laps}</b> },
];

describe("a list of strings", () => {
  test("is a listbox that reports moves and presses with the player", async () => {
    const [onChange, onPress] = [vi.fn(), vi.fn()];
    const { getByRole } = showList({ items: ["<b>one</b>", "two"], onChange, onPress });
    expect(getByRole("option", { name: "<b>one</b>" })).toHaveAttribute("aria-setsize", "2");
    expect(onChange).not.toHaveBeenCalled();
    await press("ArrowDown", "Enter");
    expect(onChange.mock.calls).toEqual([["two", 0]]);
    expect(onPress.mock.calls).toEqual([["two", 0, "two"]]);
    expect(getByRole("listbox", { name: "Rows" })).toHaveAttribute("aria-activedescendant", widget("two").id);
  });

  test("one click selects and presses a row, the first included", async () => {
    const [onChange, onPress] = [vi.fn(), vi.fn()];
    showList({ items: names(3), onChange, onPress });
    await userEvent.click(widget("row0"));
    expect(onChange.mock.calls).toEqual([["row0", 0]]);
    expect(onPress).toHaveBeenCalledOnce();
  });

  test("equal strings are separate rows", async () => {
    showList({ items: ["same", "same", "same", "last"] });
    await press("ArrowDown", "ArrowDown");
    expect(rows().map((row) => row.dataset.focus)).toEqual([undefined, undefined, "0", undefined]);
  });

  test("a controlled list shows only the value that it is given, and scrolls to it", async () => {
    const [value, setValue] = createSignal("row500");
    showList({
      items: names(1000),
      get value() {
        return value();
      },
    });
    expect(inView()).toContain("row500");
    await press("ArrowDown");
    expect(focusOf()).toBe("row500");
    setValue("row20");
    expect(inView()).toContain("row20");
  });

  test("Page Down, Page Up, End and Home move by a screenful and to the ends", async () => {
    showList({ items: names(100) });
    expect(inView()).toHaveLength(10);
    await press("PageDown", "PageDown");
    expect(focusOf()).toBe("row18");
    await press("PageUp");
    expect(focusOf()).toBe("row9");
    await press("End");
    expect([focusOf(), inView().at(-1)]).toEqual(["row99", "row99"]);
    await press("Home");
    expect([focusOf(), inView()[0]]).toEqual(["row0", "row0"]);
  });

  test("its last row and a sideways move both lead out, and the player returns to their row", async () => {
    showList({ items: names(3) });
    await press("ArrowDown", "ArrowRight");
    expect(focusOf()).toBe("below");
    await press("ArrowUp");
    expect(focusOf()).toBe("row1");
    await press("ArrowDown", "ArrowDown");
    expect(focusOf()).toBe("below");
    expect(findUnreachable()).toEqual([]);
  });

  test("sideways goes to the widget beside it, if there is one", async () => {
    showMenu(() => (
      <Screen>
        <Row>
          <List items={names(3)} proportion={1} />
          <Button id="beside">Beside</Button>
        </Row>
        <Button id="below">Below</Button>
      </Screen>
    ));
    await press("ArrowRight");
    expect(focusOf()).toBe("beside");
  });

  test.each([true, false])("with keepSelection %s, the row is marked after leaving or not", async (keep) => {
    showList({ items: names(3), keepSelection: keep });
    await press("ArrowDown", "ArrowRight");
    expect(widget("row1").hasAttribute("data-selected")).toBe(keep);
    expect(widget("row1")).toHaveAttribute("aria-selected", "true");
  });

  test("an empty list says so and is skipped", () => {
    const change = showChanging([], { emptyText: "Nothing yet" });
    expect(widget("list")).toHaveTextContent("Nothing yet");
    expect(focusOf()).toBe("below");
    change(() => ["one"]);
    expect(widget("list").textContent).toBe("one");
  });

  test("lineHeight sets the rows' height, and alternateBackground shades every other", () => {
    showList({ items: names(5), lineHeight: 2, alternateBackground: true });
    expect(topOf("row3") - topOf("row2")).toBeCloseTo(56, 0);
    const shade = (id: string) => getComputedStyle(widget(id)).backgroundColor;
    expect(shade("row3")).not.toBe(shade("row4"));
  });

  test.each([
    [{ items: [{ id: "a" }, { name: "b" }] }, 'Item 1 of <List id="list"> has no id'],
    [{ items: [], lineHeight: 0 }, '<List id="list"> has lineHeight 0'],
  ])("bad props are named: %j", (props, message) => {
    showList<object>(props);
    expect(String(complaints.splice(0))).toContain(message);
  });
});

describe("changing rows", () => {
  test("rows added and removed above leave the selection and the view as they were", async () => {
    const onChange = vi.fn();
    const change = showChanging(names(200), { defaultValue: "row100", onChange });
    await press("ArrowUp", "ArrowUp");
    const [before, top] = [inView(), topOf("row98")];
    change((items) => [...names(50, "new"), ...items]);
    expect([focusOf(), inView()]).toEqual(["row98", before]);
    change((items) => items.slice(135));
    expect([focusOf(), inView()]).toEqual(["row98", before]);
    expect(topOf("row98")).toBeCloseTo(top, 0);
    expect(onChange).toHaveBeenCalledTimes(2);
  });

  test("a view scrolled away from the selection stays on its rows", async () => {
    const change = showChanging(names(200), { defaultValue: "row0" });
    await scrollTo(4210);
    const before = inView();
    change((items) => [...names(7, "new"), ...items]);
    expect(inView()).toEqual(before);
    change((items) => items.slice(100));
    expect(inView()).toEqual(before);
  });

  test("a view at the top shows new rows, and the player stays on theirs", () => {
    const change = showChanging(names(50));
    change((items) => ["new", ...items]);
    expect([inView()[0], focusOf()]).toEqual(["new", "row0"]);
  });

  test("when the selected row goes, its nearest neighbour takes over and is reported", () => {
    const onChange = vi.fn();
    const change = showChanging(names(9), { defaultValue: "row5", onChange });
    change((items) => items.filter((id) => !["row0", "row1", "row5"].includes(id)));
    expect(focusOf()).toBe("row6");
    expect(onChange.mock.calls).toEqual([["row6", 0]]);
  });

  test("a list that empties and fills again has its selection back", async () => {
    const change = showChanging(names(9), { keepSelection: true });
    await press("ArrowDown", "ArrowDown");
    change(() => []);
    expect(focusOf()).toBe("below");
    change(() => names(9));
    expect(widget("row2")).toHaveAttribute("data-selected", "0");
  });

  test("a store that changes in place is followed", () => {
    const [items, setItems] = createStore(names(100).map((id) => ({ id, text: id })));
    showList({ items, defaultValue: "row50" });
    const before = inView();
    setItems((draft) => {
      draft[50]!.text = "Renamed";
      draft.splice(0, 5);
    });
    expect([inView(), focusOf()]).toEqual([before, "row50"]);
    expect(widget("row50")).toHaveTextContent("Renamed");
  });

  test("the view is kept under another screen", async () => {
    const { stack } = showList({ items: names(200) });
    await scrollTo(2000);
    const before = inView();
    stack.push(() => <Screen />);
    flush();
    await new Promise(requestAnimationFrame);
    stack.pop();
    await expect.poll(inView).toEqual(before);
  });
});

describe("sorting", () => {
  test("a click on a title sorts as people count, again reverses, and blanks stay last", async () => {
    const { getByRole } = showList({ items: tracks, columns });
    expect(widget("b").querySelector("img")).toHaveAttribute("src", swatch("red"));
    await userEvent.click(widget("name"));
    expect(ids()).toEqual(["c", "a", "b"]);
    await userEvent.click(widget("laps"));
    expect(ids()).toEqual(["b", "c", "a"]);
    await userEvent.click(widget("laps"));
    expect(ids()).toEqual(["c", "b", "a"]);
    expect(getByRole("columnheader", { name: "Laps" })).toHaveAttribute("aria-sort", "descending");
    expect(tracks.map(({ id }) => id)).toEqual(["b", "a", "c"]);
  });

  test("a gamepad goes up to the titles, sorts, and comes back to the same row", async () => {
    const onSortChange = vi.fn();
    showList({ items: tracks, columns, onSortChange });
    const pad = plugInGamepad();
    await pad.press("up", "right", "select", "select");
    expect([focusOf(), ids()]).toEqual(["laps", ["c", "b", "a"]]);
    expect(onSortChange).toHaveBeenLastCalledWith({ column: "laps", descending: true }, 0);
    await pad.press("down");
    expect(focusOf()).toBe("b");
  });

  test("option goes through the orders, and the player's row keeps its place on the screen", async () => {
    const items = names(300).map((id, at) => ({ id, score: (at * 7) % 300 }));
    const byScore = [
      { id: "id", title: "Name", sortable: false },
      { id: "score", title: "Score" },
    ];
    showList({ items, columns: byScore, defaultValue: "row20" });
    const top = topOf("row20");
    const pad = plugInGamepad();
    for (const order of ["ascending", "descending", "ascending"]) {
      await pad.press("option");
      expect(widget("score")).toHaveAttribute("aria-sort", order);
      expect(focusOf()).toBe("row20");
      expect(topOf("row20")).toBeCloseTo(top, 0);
    }
  });

  test("sorting by a title keeps the scroll position and the selection", async () => {
    const onChange = vi.fn();
    showList({ items: names(300), columns: [{ id: "name", title: "Name" }], defaultValue: "row3", onChange });
    await scrollTo(840);
    await userEvent.click(widget("name"));
    await userEvent.click(widget("name"));
    expect([widget("list").scrollTop, inView()[0]]).toEqual([840, "row279"]);
    await press("ArrowDown");
    expect(focusOf()).toBe("row3");
    expect(onChange).not.toHaveBeenCalled();
  });
});

describe("long lists", () => {
  test.each([
    [100_000, 1.5],
    [1_000_000, 3],
  ])(
    "the last of %i rows is reached by key and by scroll bar, with few in the DOM",
    async (count, lineHeight) => {
      showList({ items: names(count), lineHeight });
      await press("End", "ArrowUp");
      expect([focusOf(), inView().at(-1)]).toEqual([`row${count - 2}`, `row${count - 1}`]);
      await scrollTo(0);
      expect(inView()[0]).toBe("row0");
      await scrollTo(1e9);
      expect(inView().at(-1)).toBe(`row${count - 1}`);
      expect(rows().length).toBeLessThan(40);
    },
  );

  test("opening looks at only the rows that it draws", () => {
    const seen = new Set<string>();
    showList({ items: names(100_000), itemId: (item) => (seen.add(item), item) });
    expect(seen.size).toBeLessThan(40);
  });

  test("wrapped rows grow, never overlap, and the last is reached", async () => {
    const items = names(5000).map((id, at) => ({ id, text: "some words ".repeat(1 + (at % 4) * 6) }));
    showList({ items, wordWrap: true, width: 400 });
    expect(widget("row3").offsetHeight).toBeGreaterThan(widget("row0").offsetHeight * 2);
    for (const key of ["PageDown", "PageDown", "End", "PageUp", "ArrowUp", "ArrowUp", "ArrowUp", "Home"]) {
      await press(key);
      expect(inView()).toContain(focusOf());
    }
    await scrollTo(1e9);
    await expect.poll(() => inView().at(-1)).toBe("row4999");
  });

  test("the wheel scrolls and a dragging mouse scrolls, and neither selects", async () => {
    const onChange = vi.fn();
    showList({ items: names(100), onChange });
    await userEvent.dragAndDrop(widget("row8"), widget("row3"), { steps: 5 } as object);
    expect(inView()[0]).toBe("row5");
    await userEvent.wheel(widget("list"), { delta: { y: 420 } });
    await expect.poll(() => inView()[0]).toBe("row15");
    expect(onChange).not.toHaveBeenCalled();
  });
});

test("each player has a row of their own, and is told where it is when it is out of view", async () => {
  const onChange = vi.fn();
  showMenu(() => {
    useJoining();
    return <List id="list" items={names(100)} height={420} multiplayer onChange={onChange} />;
  });
  await press("ArrowDown");
  const pad = plugInGamepad();
  await pad.press("select", "end");
  expect(onChange.mock.calls).toEqual([
    ["row1", 0],
    ["row99", 1],
  ]);
  expect(document.querySelector('[data-side="before"] [data-player="0"]')).toHaveTextContent("row1");
  await press("ArrowDown");
  expect(inView()).toContain("row2");
  expect(document.querySelector('[data-side="after"] [data-player="1"]')).toHaveTextContent("row99");
});
