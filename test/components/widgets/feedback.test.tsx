import {
  Button,
  Checkbox,
  ComboBox,
  Gauge,
  IconButton,
  List,
  RatingBar,
  Ribbon,
  RibbonGrid,
  Screen,
  Spinner,
  Tab,
  Tabs,
  TextBox,
  HoldButton,
  Bubble,
  Row,
  Box,
  Label,
  ProgressBar,
  Column,
} from "solid-paddock";
import { expect, onTestFinished, test } from "vitest";
import { userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

const items = [
  { id: "a", text: "A" },
  { id: "b", text: "B" },
];
const size = { width: 600, height: 200 };

const widgets = {
  button: (props) => <Button {...props}>Go</Button>,
  "icon button": (props) => <IconButton text="Go" {...props} />,
  "hold button": (props) => <HoldButton duration={60_000} {...props} />,
  bubble: (props) => <Bubble {...props}>Text</Bubble>,
  checkbox: (props) => <Checkbox label="On" {...props} />,
  spinner: (props) => <Spinner max={1} {...props} />,
  gauge: (props) => <Gauge max={2} {...props} />,
  rating: (props) => <RatingBar max={1} {...props} />,
  combo: (props) => <ComboBox options={items} wrapAround={false} {...props} />,
  text: (props) => <TextBox filter={/a/} {...props} />,
  list: (props) => <List items={items} columns={[{ id: "text", title: "Name" }]} {...size} {...props} />,
  grid: (props) => <RibbonGrid items={[...items, { id: "c", disabled: true }]} {...size} {...props} />,
  ribbon: (props) => (
    <Ribbon {...props}>
      <Button id="a" />
      <Button id="b" />
      <Button id="c" disabled />
    </Ribbon>
  ),
  tabs: (props) => (
    <Tabs {...props}>
      <Tab id="a" label="A" />
      <Tab id="b" label="B" />
    </Tabs>
  ),
};

function listenTo(name: string) {
  const outcomes: string[] = [];
  const Widget = widgets[name];
  showMenu(
    () => (
      <Screen>
        <Widget id="it" />
      </Screen>
    ),
    { onFeedback: ({ outcome }) => outcomes.push(outcome) },
  );
  return outcomes;
}

test.each([
  ["button", "Enter", "pressed"],
  ["hold button", "Enter", "moved refused"],
  ["checkbox", "Enter", "changed"],
  ["spinner", "ArrowLeft ArrowRight End", "refused changed refused"],
  ["rating", "ArrowLeft ArrowRight End", "refused changed refused"],
  [
    "combo",
    "ArrowLeft Enter ArrowUp ArrowDown Enter Enter Escape",
    "refused pressed refused moved changed pressed back",
  ],
  ["text", "a b Enter", "changed refused pressed"],
  ["list", "ArrowDown End Enter Home ArrowUp Enter", "moved refused pressed moved moved changed"],
  ["grid", "Home ArrowRight Enter", "refused moved pressed"],
  ["ribbon", "Home ArrowRight Enter", "refused changed pressed"],
  ["tabs", "] ArrowLeft", "changed changed"],
])("a %s answers the keys %s with: %s", async (name, keys, expected) => {
  const outcomes = listenTo(name);
  await press(...keys.split(" "));
  expect(outcomes.join(" ")).toBe(expected);
});

test.each([
  ["button", ".pd-button", "pressed"],
  ["hold button", ".pd-button", "refused"],
  ["checkbox", ".pd-checkbox", "changed"],
  ["spinner", "[data-arrow=previous], [data-arrow=next]", "refused changed"],
  ["gauge", "[data-band]", "changed"],
  ["rating", ".pd-star", "changed"],
  ["combo", "[data-arrow=previous], [data-arrow=next], .pd-spinner-value", "refused changed pressed"],
  ["list", "[data-id=b], [data-id=text]", "pressed changed"],
  ["grid", "[data-id=b], [data-id=c]", "pressed refused"],
  ["ribbon", "[data-id=a], [data-id=b], [data-id=c]", "pressed changed refused"],
  ["tabs", "[data-id=b]", "changed"],
])("a %s answers clicks on %s with: %s", async (name, selectors, expected) => {
  const outcomes = listenTo(name);
  for (const selector of selectors.split(", "))
    await userEvent.click(document.querySelector(selector)!, { force: true });
  await expect.poll(() => outcomes.join(" ")).toBe(expected);
});

test.each(Object.entries(widgets))("a %s can be a neighbour, and have one", async (_, Widget) => {
  showMenu(() => (
    <Screen>
      <Button id="first" neighbours={{ down: "it" }} />
      <Button id="skipped" />
      <Widget id="it" neighbours={{ down: "last" }} />
      <Button id="also-skipped" />
      <Button id="last" />
    </Screen>
  ));
  await press("ArrowDown");
  expect(widget("it").contains(document.activeElement)).toBe(true);
  for (let presses = 0; presses < 2 && widget("it").contains(document.activeElement); presses++)
    await press("ArrowDown");
  expect(focusOf()).toBe("last");
});

test.each([...Object.entries(widgets), ["label", Label], ["progress bar", ProgressBar], ["box", Box]])(
  "over a canvas a %s takes the pointer, and the space beside it does not",
  async (_, Widget) => {
    const canvas = document.body.appendChild(document.createElement("canvas"));
    onTestFinished(() => canvas.remove());
    canvas.style.cssText = "position: fixed; inset: 0; width: 100%; height: 100%";
    showMenu(
      () => (
        <Screen>
          <Row>
            <Column>
              <Widget id="it" width={400} />
            </Column>
          </Row>
        </Screen>
      ),
      { over: canvas },
    );
    const at = (x: number) => document.elementFromPoint(x, widget("it").getBoundingClientRect().top + 15);
    await expect
      .poll(() => widget("it").contains(at(widget("it").getBoundingClientRect().left + 200)))
      .toBe(true);
    expect(at(innerWidth - 100)).toBe(canvas);
  },
);
