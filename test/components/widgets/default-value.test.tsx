import { createSignal, flush } from "solid-js";
import {
  Button,
  Checkbox,
  ComboBox,
  createRibbon,
  createSpinner,
  Gauge,
  List,
  RatingBar,
  Ribbon,
  RibbonGrid,
  ScrollableRibbon,
  Spinner,
  Tab,
  Tabs,
  TextBox,
} from "solid-paddock";
import { expect, test } from "vitest";
import { showMenu } from "../../support/menu.tsx";

const items = ["a", "b", "c"].map((id) => ({ id, text: id }));
const size = { width: 600, height: 300 };

const cases = {
  Checkbox: [(props) => <Checkbox label="On" {...props} />, true, false],
  Spinner: [Spinner, 2, 3],
  Gauge: [Gauge, 2, 3],
  RatingBar: [RatingBar, 2, 3],
  TextBox: [TextBox, "b", "c"],
  ComboBox: [(props) => <ComboBox options={items} {...props} />, "b", "c"],
  List: [(props) => <List items={items} {...size} {...props} />, "b", "c"],
  RibbonGrid: [(props) => <RibbonGrid items={items} {...size} {...props} />, "b", "c"],
  ScrollableRibbon: [(props) => <ScrollableRibbon items={items} {...size} {...props} />, "b", "c"],
  Ribbon: [
    (props) => (
      <Ribbon {...props}>
        <Button id="a" />
        <Button id="b" />
        <Button id="c" />
      </Ribbon>
    ),
    "b",
    "c",
  ],
  Tabs: [
    (props) => (
      <Tabs {...props}>
        <Tab id="a" label="a" />
        <Tab id="b" label="b" />
        <Tab id="c" label="c" />
      </Tabs>
    ),
    "b",
    "c",
  ],
  "List's defaultSort": [
    (props) => (
      <List
        items={items}
        columns={[{ id: "text", title: "Text" }]}
        defaultSort={props.defaultValue}
        {...size}
      />
    ),
    { column: "text", descending: true },
    { column: "text" },
  ],
};

/** All that tells a widget's value. */
function shown() {
  flush();
  const root = document.querySelector(".pd-widget")!;
  const selected = root.querySelector<HTMLElement>("[data-selected]");
  return [
    root.ariaValueNow,
    root.ariaChecked,
    root.textContent,
    root.querySelector("input")?.value,
    selected?.dataset.id,
  ];
}

test.each(Object.entries(cases))("%s reads its default once", (_, [Widget, first, second]) => {
  const [value, setValue] = createSignal(first);
  const view = showMenu(() => <Widget defaultValue={value()} />);
  const before = shown();
  setValue(second);
  expect(shown()).toEqual(before);
  view.unmount();
  showMenu(() => <Widget defaultValue={value()} />);
  expect(shown()).not.toEqual(before);
});

test("createSpinner and createRibbon read their default once", () => {
  const [numbers, ids] = [{ defaultValue: 2 }, { items: ["a", "b", "c"], defaultValue: "b" }];
  const [spinner, ribbon] = [createSpinner(numbers), createRibbon(ids)];
  [numbers.defaultValue, ids.defaultValue] = [3, "c"];
  expect([spinner.value(), ribbon.value()]).toEqual([2, "b"]);
});
