import { flush } from "solid-js";
import { Button, HoldButton, Screen } from "solid-paddock";
import { connectGamepad } from "solid-paddock/testing";
import { expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { showMenu, widget } from "../../support/menu.tsx";

function showButton() {
  const onConfirm = vi.fn();
  const outcomes: string[] = [];
  const view = showMenu(
    () => (
      <Screen>
        <HoldButton id="delete" onConfirm={onConfirm}>
          Delete
        </HoldButton>
        <Button>Keep</Button>
      </Screen>
    ),
    { onFeedback: ({ outcome }) => outcomes.push(outcome) },
  );
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  return { ...view, onConfirm, outcomes, pad: connectGamepad(view.container) };
}

const point = (type: string) => widget("delete").dispatchEvent(new PointerEvent(type, { bubbles: true }));

test("holding select for a second confirms once, however long it is held", async () => {
  const { onConfirm, outcomes, pad } = showButton();
  await pad.hold("select");
  vi.advanceTimersByTime(999);
  expect([onConfirm.mock.calls, widget("delete").hasAttribute("data-holding")]).toEqual([[], true]);
  vi.advanceTimersByTime(5000);
  await pad.release("select");
  expect([onConfirm.mock.calls, outcomes]).toEqual([[[0]], ["moved", "pressed"]]);
});

test("a held key confirms, though it repeats", async () => {
  const { onConfirm } = showButton();
  await userEvent.keyboard("{Enter>3}");
  vi.advanceTimersByTime(1000);
  await userEvent.keyboard("{/Enter}");
  expect(onConfirm.mock.calls).toEqual([[0]]);
});

test("short presses do not add up", async () => {
  const { onConfirm, pad } = showButton();
  for (let presses = 0; presses < 3; presses++) {
    await pad.hold("select");
    vi.advanceTimersByTime(700);
    await pad.release("select");
  }
  vi.advanceTimersByTime(5000);
  expect(onConfirm).not.toHaveBeenCalled();
});

test.each([
  ["the focus moves", ({ pad }) => pad.press("down")],
  ["a dialog opens", ({ stack }) => void stack.alert("Connection lost")],
  ["the pad is pulled out", ({ pad }) => pad.unplug()],
  ["the screen goes", ({ unmount }) => unmount()],
])("a hold ends when %s", async (_, interrupt) => {
  const view = showButton();
  await view.pad.hold("select");
  await interrupt(view);
  flush();
  vi.advanceTimersByTime(5000);
  expect(view.onConfirm).not.toHaveBeenCalled();
});

test.each(["pointerup", "pointerleave", "pointercancel"])("the pointer holds it until %s", (end) => {
  const { onConfirm } = showButton();
  point("pointerdown");
  vi.advanceTimersByTime(900);
  point(end);
  vi.advanceTimersByTime(5000);
  expect(onConfirm).not.toHaveBeenCalled();
  point("pointerdown");
  vi.advanceTimersByTime(1000);
  expect(onConfirm.mock.calls).toEqual([[0]]);
});

test("a double click confirms nothing, but a screen reader's second click does", async () => {
  const { onConfirm } = showButton();
  await userEvent.dblClick(widget("delete"));
  widget("delete").click();
  flush();
  expect(onConfirm).not.toHaveBeenCalled();
  expect(widget("delete")).toHaveTextContent("Press again to confirm");
  widget("delete").click();
  expect(onConfirm).toHaveBeenCalledOnce();
});
