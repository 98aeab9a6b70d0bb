import { createSignal, flush, For } from "solid-js";
import { Button, createRibbon, IconButton, Ribbon, Screen } from "solid-paddock";
import { joinGamepads } from "solid-paddock/testing";
import { expect, test, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { focusOf, press, showMenu, swatch, widget } from "../../support/menu.tsx";

const Menu = (props) => (
  <Screen>
    <Ribbon id="ribbon" label="Colour" {...props}>
      <For each={props.ids ?? ["red", "green", "blue"]}>
        {(id: string) => <IconButton id={id} icon={swatch(id)} text={id} disabled={id === props.off} />}
      </For>
    </Ribbon>
    <Button id="next" multiplayer>
      Next
    </Button>
  </Screen>
);
const selected = () => {
  flush();
  return [...document.querySelectorAll<HTMLElement>("[data-selected]")].map(
    ({ dataset }) => `${dataset.id}:${dataset.selected}`,
  );
};

test("createRibbon keeps a selection for each player, without a widget", () => {
  const ribbon = createRibbon({ items: ["a", "b", "c"], defaultValue: "b" });
  ribbon.move(2, 1);
  ribbon.move(-1);
  ribbon.move(-1);
  expect([0, 1, 2].map((player) => ribbon.value(player))).toEqual(["c", "a", "b"]);
  expect(() => ribbon.select("z")).toThrow('no item "z"');
  expect(createRibbon({ items: ["a"], wrapAround: false }).move(1)).toBe(false);
  expect(createRibbon({ items: [] }).move(1)).toBe(false);
});

test("a ribbon is a radio group that wraps and skips disabled items", async () => {
  const [onChange, onPress] = [vi.fn(), vi.fn()];
  showMenu(() => <Menu defaultValue="blue" off="green" onChange={onChange} onPress={onPress} />);
  await expect.element(page.getByRole("radio", { name: "blue" })).toBeChecked();
  await press("ArrowRight", "ArrowRight", "Enter");
  await page.getByRole("radio", { name: "red" }).click();
  expect(onChange.mock.calls).toEqual([
    ["red", 0],
    ["blue", 0],
    ["red", 0],
  ]);
  expect(onPress.mock.calls).toEqual([
    ["blue", 0],
    ["red", 0],
  ]);
  expect(document.activeElement).toBe(page.getByRole("radiogroup", { name: "Colour" }).element());
  expect(widget("ribbon").getAttribute("aria-activedescendant")).toBe(widget("red").id);
});

test("a controlled ribbon follows its owner", async () => {
  const [value, setValue] = createSignal("green");
  showMenu(() => <Menu value={value()} />);
  await press("ArrowRight");
  expect(selected()).toEqual(["green:0"]);
  setValue("red");
  expect(selected()).toEqual(["red:0"]);
});

test("each player has their own item, which is remembered when they come back", async () => {
  const onChange = vi.fn();
  showMenu(() => <Menu multiplayer onChange={onChange} />);
  const [second, third] = await joinGamepads(2);
  await second.press("left", "down");
  await third.press("right");
  await press("ArrowRight");
  expect(selected()).toEqual(["green:0 2", "blue:1"]);
  expect(onChange.mock.calls).toEqual([
    ["blue", 1],
    ["green", 2],
    ["green", 0],
  ]);
  expect(focusOf(1)).toBe("next");
  await second.press("up");
  expect(focusOf(1)).toBe("blue");
});

test("items can come, go and change places", async () => {
  const [ids, setIds] = createSignal(["red", "green"]);
  showMenu(() => <Menu ids={ids()} />);
  await press("ArrowRight");
  setIds(["blue", "green", "gold", "red"]);
  await press("ArrowRight");
  expect(selected()).toEqual(["gold:0"]);
  setIds([]);
  expect(focusOf()).toBe("next");
});

test("a button bar has no selection, and its items are pressed", async () => {
  const [onChange, onPress] = [vi.fn(), vi.fn()];
  showMenu(() => <Menu variant="button-bar" onChange={onChange} onPress={onPress} />);
  await press("ArrowRight", "Enter");
  expect([widget("ribbon").role, selected(), onChange.mock.calls, onPress.mock.calls]).toEqual([
    "toolbar",
    [],
    [],
    [["green", 0]],
  ]);
});

test("vertical tabs do not wrap: past the end is the next widget", async () => {
  showMenu(() => <Menu variant="vertical-tabs" />);
  await press("ArrowDown", "ArrowDown", "ArrowDown");
  expect(focusOf()).toBe("next");
  await expect.element(page.getByRole("tab", { selected: true })).toHaveTextContent("blue");
});

test.each([
  ["always", ["red", "green", "blue"]],
  ["hover", ["red", "blue"]],
  ["never", []],
])("with labels %s, the captions of %j show", async (labels, shown) => {
  showMenu(() => <Menu labels={labels} />);
  await userEvent.hover(widget("blue"));
  const captions = [...document.querySelectorAll(".pd-caption")];
  expect(
    captions
      .filter((caption) => caption.checkVisibility({ visibilityProperty: true }))
      .map((c) => c.textContent),
  ).toEqual(shown);
});
