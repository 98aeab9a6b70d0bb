import { flush } from "solid-js";
import {
  ActionBar,
  BindingsEditor,
  Button,
  Checkbox,
  createFocusable,
  Screen,
  Spinner,
  TextBox,
  useAction,
  widgetAttributes,
} from "solid-paddock";
import { connectGamepad } from "solid-paddock/testing";
import { describe, expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

const Options = () => (
  <Screen title="Options">
    <Button id="go">Go</Button>
    <Spinner id="laps" label="Laps" min={1} max={2} />
    <Checkbox id="music" label="Music" />
    <Button id="off" disabled>
      Off
    </Button>
  </Screen>
);

describe("feedback", () => {
  function listen() {
    const heard: string[] = [];
    const { stack } = showMenu(Screen, {
      onFeedback: ({ outcome, device }) => heard.push(`${outcome}:${device.kind}`),
    });
    stack.push(Options);
    flush();
    return heard;
  }

  test("says once what came of each press of a pad", async () => {
    const heard = listen();
    await connectGamepad().press(
      "select",
      "left",
      "down",
      "right",
      "right",
      "down",
      "select",
      "back",
      "back",
    );
    expect(heard.join(" ").replaceAll(":gamepad", "")).toBe(
      "pressed refused moved changed refused moved changed back refused",
    );
  });

  test("hears the mouse", async () => {
    const heard = listen();
    await userEvent.click(widget("music"));
    await userEvent.click(widget("go"));
    await userEvent.click(widget("off"), { force: true });
    await userEvent.click(document.querySelector(".pd-screen-back")!);
    expect(heard.join(" ").replaceAll(":pointer", "")).toBe("moved changed moved pressed refused back");
  });
});

test("a widget hears once that a press has ended, by release or because it was covered", async () => {
  const onRelease = vi.fn();
  const { stack } = showMenu(() => {
    const focusable = createFocusable({}, { onAction: (action) => action === "select", onRelease });
    return <div {...widgetAttributes("hold", {}, { focusable })}>Hold</div>;
  });
  const pad = connectGamepad();
  await pad.press("select", "option");
  await pad.hold("select");
  expect(onRelease.mock.calls).toEqual([["select", 0]]);
  stack.push(Screen);
  flush();
  expect(onRelease).toHaveBeenCalledTimes(2);
  await pad.release("select");
  expect(onRelease).toHaveBeenCalledTimes(2);
});

test("the action bar shows what each button does now, on the device last used", async () => {
  const sell = vi.fn();
  const { stack } = showMenu(Screen);
  stack.push(() => {
    useAction("option", sell, { label: "Sell" });
    for (const action of ["previousTab", "nextTab"]) useAction(action, () => {}, { label: "Kart" });
    useAction("pageUp", () => {}, { label: "More" });
    return (
      <Screen>
        <Button>Paint</Button>
        <ActionBar id="bar" />
      </Screen>
    );
  });
  const offers = () => (flush(), [...widget("bar").children].map((offer) => offer.textContent).join(" "));
  expect(offers()).toBe("EnterSelect OSell []Kart Page UpMore EscBack");
  const shown = [];
  for (const name of ["Xbox 360 Controller", "DualSense", "Pro Controller (Vendor: 057e)"]) {
    await connectGamepad(document, name).press("up");
    shown.push(offers());
  }
  expect(shown).toEqual([
    "ASelect XSell LBRBKart BBack",
    "✕Select □Sell L1R1Kart ○Back",
    "BSelect YSell LRKart ABack",
  ]);
  await userEvent.click(widget("bar").children[1]);
  expect(sell.mock.calls).toEqual([[0]]);
});

describe("key names", () => {
  const Editor = () => <BindingsEditor set="secondKeyboard" />;

  test("come from the browser's map of the layout", async () => {
    vi.spyOn(navigator["keyboard"], "getLayoutMap").mockResolvedValue(new Map([["KeyW", "z"]]));
    showMenu(Editor);
    await expect.element(widget("bind-up")).toHaveTextContent("UpZ");
  });

  test("come from the press that made a binding where there is no map, and last", () => {
    vi.spyOn(navigator["keyboard"], "getLayoutMap").mockRejectedValue(new Error("In a frame"));
    const first = showMenu(Editor);
    widget("bind-up").click();
    flush();
    document.activeElement!.dispatchEvent(
      new KeyboardEvent("keydown", { code: "KeyW", key: "z", bubbles: true }),
    );
    first.unmount();
    showMenu(Editor);
    expect(widget("bind-up")).toHaveTextContent("UpZ");
  });
});

describe("plain fields", () => {
  test("keep Up and Down", async () => {
    showMenu(() => (
      <Screen>
        <Button>Go</Button>
        <textarea data-id="text">{"one\ntwo"}</textarea>
        <select data-id="choice">
          <option>a</option>
          <option>b</option>
        </select>
        <input data-id="number" type="number" value="5" />
        <Button>Stop</Button>
      </Screen>
    ));
    await press("Tab", "ArrowDown", "x", "Tab", "ArrowDown", "Tab", "ArrowUp");
    expect(["text", "choice", "number"].map((id) => (widget(id) as HTMLInputElement).value)).toEqual([
      expect.stringMatching(/^one\n.*x/),
      "b",
      "6",
    ]);
  });

  test("a player who moves by letters can still leave a text box", async () => {
    showMenu(
      () => (
        <Screen>
          <TextBox label="Name" />
          <Button id="ok">OK</Button>
        </Screen>
      ),
      { bindings: { keyboard: { down: ["KeyJ"] } } },
    );
    await press("ArrowDown");
    expect(focusOf()).toBe("ok");
  });
});
