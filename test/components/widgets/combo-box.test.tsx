import axe from "axe-core";
import { createSignal, flush } from "solid-js";
import { Button, ComboBox, Row, Screen, useJoining, type ComboBoxProps } from "solid-paddock";
import { findUnreachable, plugInGamepad } from "solid-paddock/testing";
import { expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

const weather = ["Sun", "Rain", "Fog"];
const popup = () => document.querySelector<HTMLElement>("[role=listbox]");
const field = () => widget("box").querySelector<HTMLElement>(".pd-spinner-value")!;

function showBox(props: ComboBoxProps = {}) {
  const [onChange, onPress, onBack] = [vi.fn(), vi.fn(), vi.fn()];
  const view = showMenu(() => (
    <Screen onBack={onBack}>
      <Row style={{ overflow: "hidden" }}>
        <ComboBox id="box" label="Weather" options={weather} onChange={onChange} {...props} />
        <Button id="beside" onPress={onPress}>
          Beside
        </Button>
      </Row>
    </Screen>
  ));
  return { ...view, onChange, onPress, onBack };
}

test.each([
  [true, ["Fog", "Sun", "Rain"]],
  [false, ["Rain", "Fog"]],
])("left and right step through the options, with wrapAround %s", async (wrapAround, changes) => {
  const { onChange } = showBox({ wrapAround });
  await press("ArrowLeft", "ArrowRight", "ArrowRight");
  expect(onChange.mock.calls).toEqual(changes.map((id) => [id, 0]));
  expect(field()).toHaveTextContent(changes.at(-1)!);
});

test("select opens the list without answering it, and a second select chooses", async () => {
  const { getByRole, onChange, container } = showBox();
  await press("Enter", "ArrowDown", "ArrowDown");
  expect(getByRole("combobox", { name: "Weather", expanded: true })).toHaveAttribute(
    "aria-activedescendant",
    widget("Fog").id,
  );
  expect(onChange).not.toHaveBeenCalled();
  expect((await axe.run(container)).violations).toEqual([]);
  await press("Enter");
  expect([onChange.mock.calls, popup()]).toEqual([[["Fog", 0]], null]);
});

test("back closes only the list, and changes nothing", async () => {
  const { onChange, onBack } = showBox();
  await press("Enter", "ArrowDown", "Escape");
  expect([popup(), onChange.mock.calls, onBack.mock.calls]).toEqual([null, [], []]);
});

test("a click chooses from the list, and one outside it closes it and presses nothing", async () => {
  const { onChange, onPress } = showBox();
  await userEvent.click(field());
  await userEvent.click(widget("Fog"));
  expect(onChange.mock.calls).toEqual([["Fog", 0]]);
  await userEvent.click(field());
  await userEvent.click(widget("beside"), { force: true });
  expect([popup(), onPress.mock.calls]).toEqual([null, []]);
});

test("a long list near the bottom opens upwards, on the page, with its value in view", async () => {
  const options = Array.from({ length: 200 }, (_, at) => ({ id: `o${at}`, text: `Option ${at}` }));
  showMenu(() => (
    <Screen layout="free">
      <ComboBox id="box" options={options} value="o150" align="bottom" />
    </Screen>
  ));
  await press("Enter");
  const [list, option] = [popup()!, widget("o150")].map((element) => element.getBoundingClientRect());
  const edges = [
    0,
    list!.top,
    option!.top,
    option!.bottom,
    list!.bottom,
    field().getBoundingClientRect().top,
  ];
  expect(edges).toEqual(edges.toSorted((a, b) => a - b));
});

test("with selectToEdit, a row of them can be crossed", async () => {
  const { onChange } = showBox({ selectToEdit: true });
  expect(findUnreachable()).toEqual([]);
  await press("ArrowRight");
  expect([focusOf(), onChange.mock.calls]).toEqual(["beside", []]);
});

test("one player's open list does not hold up another", async () => {
  const onChange = vi.fn();
  showMenu(() => {
    useJoining();
    return (
      <Row>
        <ComboBox options={weather} player={0} onChange={onChange} />
        <ComboBox options={weather} player={1} onChange={onChange} />
      </Row>
    );
  });
  await press("ArrowRight");
  const pad = plugInGamepad();
  await pad.press("select", "select", "end");
  await press("ArrowLeft");
  await pad.press("select");
  expect(onChange.mock.calls).toEqual([
    ["Rain", 0],
    ["Sun", 0],
    ["Fog", 1],
  ]);
});

test("the list closes under a dialog, and when its options go", async () => {
  const [options, setOptions] = createSignal(weather);
  const { stack } = showBox({
    get options() {
      return options();
    },
  });
  await press("Enter");
  void stack.alert("Connection lost");
  flush();
  expect(popup()).toBeNull();
  await press("Escape", "Enter");
  expect(popup()).not.toBeNull();
  setOptions([]);
  expect([focusOf(), popup()]).toEqual(["beside", null]);
});
