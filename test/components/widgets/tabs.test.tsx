import axe from "axe-core";
import { createSignal, flush, For } from "solid-js";
import { Button, Screen, Spinner, Tab, Tabs } from "solid-paddock";
import { findUnreachable, joinGamepads, plugInGamepad } from "solid-paddock/testing";
import { expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

const [LEFT_BUMPER, RIGHT_BUMPER] = [4, 5];

const Options = (props) => (
  <Screen>
    <Tabs label="Options" {...props}>
      <For each={props.ids ?? ["sound", "video", "race"]}>
        {(id: string) => (
          <Tab id={id} label={id} disabled={id === props.off} keepMounted={props.keep}>
            <Spinner id={`${id}-1`} label="First" />
            <Spinner id={`${id}-2`} label="Second" />
          </Tab>
        )}
      </For>
    </Tabs>
    <Button id="done">Done</Button>
  </Screen>
);

function openPanel() {
  flush();
  return [...document.querySelectorAll("[role=tabpanel]:not([hidden])")]
    .map((panel) => panel.ariaLabel)
    .join();
}

test("the bumpers switch tabs, wrap, and skip a disabled one", async () => {
  const onChange = vi.fn();
  showMenu(() => <Options off="video" onChange={onChange} />);
  await plugInGamepad().press(RIGHT_BUMPER, RIGHT_BUMPER, LEFT_BUMPER);
  expect(onChange.mock.calls).toEqual([
    ["race", 0],
    ["sound", 0],
    ["race", 0],
  ]);
  expect([openPanel(), focusOf()]).toEqual(["race", "race"]);
});

test("a player in a panel goes to the first widget of the next, and one outside stays", async () => {
  showMenu(() => <Options />);
  const pad = plugInGamepad();
  await pad.press("down", "down", RIGHT_BUMPER);
  expect([openPanel(), focusOf(), widget("video-1").ariaValueNow]).toEqual(["video", "video-1", "0"]);
  await pad.press("down", "down", RIGHT_BUMPER);
  expect([openPanel(), focusOf()]).toEqual(["race", "done"]);
});

test("keys and clicks switch tabs, and screen readers hear which panel belongs to which", async () => {
  const { container, getByRole } = showMenu(() => <Options />);
  await press("ArrowRight", "]");
  expect(openPanel()).toBe("race");
  await userEvent.click(widget("video"));
  expect(getByRole("tab", { selected: true })).toHaveAttribute(
    "aria-controls",
    getByRole("tabpanel", { name: "video" }).id,
  );
  expect([findUnreachable(), (await axe.run(container)).violations]).toEqual([[], []]);
});

test("in a right-to-left language each bumper still moves towards its own side", async () => {
  showMenu(() => <Options />, { language: { code: "ar", direction: "rtl" } });
  await plugInGamepad().press(LEFT_BUMPER);
  expect(openPanel()).toBe("video");
});

test.each([
  [false, "0"],
  [true, "1"],
])("with keepMounted %s, a spinner that was set to 1 comes back as %s", async (keep, value) => {
  showMenu(() => <Options keep={keep} />);
  await plugInGamepad().press("down", "right", RIGHT_BUMPER, LEFT_BUMPER);
  expect([focusOf(), widget("sound-1").ariaValueNow]).toEqual(["sound-1", value]);
});

test("controlled tabs follow their owner, and tabs can come and go", async () => {
  const [value, setValue] = createSignal("video");
  const [ids, setIds] = createSignal(["sound", "video"]);
  showMenu(() => <Options value={value()} ids={ids()} />);
  await press("]");
  expect(openPanel()).toBe("video");
  setIds(["race", "sound"]);
  expect(openPanel()).toBe("race");
  setValue("sound");
  expect(openPanel()).toBe("sound");
  expect([...document.querySelectorAll("[role=tab]")].map((tab) => tab.textContent)).toEqual([
    "race",
    "sound",
  ]);
  setIds([]);
  await press("]");
  expect([openPanel(), focusOf()]).toEqual(["", "done"]);
});

test.each([
  [false, "sound"],
  [true, "video"],
])("with multiplayer %s, a second player's bumper leads to %s", async (multiplayer, open) => {
  showMenu(() => <Options multiplayer={multiplayer} />);
  const [second] = await joinGamepads(1);
  await second.press(RIGHT_BUMPER);
  expect(openPanel()).toBe(open);
});

test("tabs under a dialog do not hear the bumpers", async () => {
  const { stack } = showMenu(() => <Options />);
  void stack.alert("Saved");
  await plugInGamepad().press(RIGHT_BUMPER);
  expect(openPanel()).toBe("sound");
});
