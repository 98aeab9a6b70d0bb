import { render } from "@solidjs/web";
import { flush } from "solid-js";
import { Button, ComboBox, Gauge, List, Paddock, Screen, ScrollableRibbon } from "solid-paddock";
import { describe, expect, onTestFinished, test } from "vitest";
import { press } from "../../support/menu.tsx";

const items = Array.from({ length: 500 }, (_, at) => ({ id: `i${at}`, text: `Item ${at}` }));

const places = [
  { name: "transform: scale(0.5)", css: "transform: scale(0.5); transform-origin: 0 0", scale: 0.5 },
  { name: "scale: 1.25", css: "scale: 1.25; transform-origin: 0 0", scale: 1.25 },
  { name: "zoom: 0.5", css: "zoom: 0.5", scale: 0.5 },
  { name: "zoom: 1.25", css: "zoom: 1.25", scale: 1.25 },
  { name: "zoom and a transform", css: "zoom: 1.5; transform: scale(0.5)", scale: 0.75 },
  { name: "a scaled shadow root", css: "transform: scale(0.5)", scale: 0.5, inShadow: true },
];

const boxOf = (element: Element) => element.getBoundingClientRect();
const near = (value: number, within = 2) =>
  expect.toSatisfy((found: number) => Math.abs(found - value) <= within);

function drag(element: Element, byX: number, byY: number) {
  const { left, top } = boxOf(element);
  const send = (type: string, x: number, y: number) =>
    element.dispatchEvent(
      new PointerEvent(type, {
        clientX: left + x,
        clientY: top + y,
        buttons: 1,
        pointerType: "mouse",
        isPrimary: true,
        bubbles: true,
        composed: true,
      }),
    );
  send("pointerdown", 1, 1);
  send("pointermove", 1 + byX, 1 + byY);
  flush();
}

describe.each(places)("inside $name", ({ css, scale, inShadow }) => {
  async function show(Content) {
    const host = document.body.appendChild(document.createElement("div"));
    host.style.cssText = `position: absolute; left: 60px; top: 30px; width: 800px; height: 480px; ${css}`;
    const root = inShadow ? host.attachShadow({ mode: "open" }) : host;
    const dispose = render(() => <Paddock transition="none" fontHeight={24} start={Content} />, root);
    onTestFinished(() => (dispose(), host.remove()));
    const find = (selector: string) => root.querySelector<HTMLElement>(selector)!;
    await expect.poll(() => find("[data-focus]")).not.toBeNull();
    return find;
  }

  test("a combo box's list opens at the box, and at its size", async () => {
    const find = await show(() => (
      <Screen title="Race">
        <ComboBox options={["Sun", "Rain"]} />
      </Screen>
    ));
    await press("Enter");
    const [field, list] = [boxOf(find(".pd-spinner-value")), boxOf(find("[role=listbox]"))];
    expect([list.left, list.width, list.top]).toEqual([
      near(field.left),
      near(field.width),
      near(field.bottom + 8 * scale),
    ]);
    expect(boxOf(find("[role=option]")).height).toEqual(near(36 * scale, 0.5));
  });

  test("a long list of options stays within the Paddock, with its value in view", async () => {
    const find = await show(() => (
      <Screen layout="free">
        <ComboBox options={items} defaultValue="i400" align="bottom" />
      </Screen>
    ));
    await press("Enter");
    const [paddock, list, option, field] = [
      ".paddock",
      "[role=listbox]",
      "[data-id=i400]",
      ".pd-spinner-value",
    ].map((selector) => boxOf(find(selector)));
    const edges = [paddock.top, list.top, option.top, option.bottom, list.bottom, field.top];
    expect(edges).toEqual(edges.toSorted((a, b) => a - b));
  });

  test("a tooltip stands beside its widget, also after a scroll", async () => {
    const find = await show(() => (
      <Screen title="Race">
        <Button tooltip="Go">Start</Button>
        <div style={{ flex: "0 0 900px" }} />
      </Screen>
    ));
    function offset() {
      const [button, tip] = [boxOf(find(".pd-button")), boxOf(find("[role=tooltip]"))];
      return [tip.left - button.right, (tip.top + tip.bottom - button.top - button.bottom) / 2];
    }
    await expect.poll(offset).toEqual([near(8 * scale), near(0)]);
    find(".pd-screen").scrollTop = 30;
    await expect.poll(offset).toEqual([near(8 * scale), near(0)]);
  });

  test("a list fills its box with rows, follows a drag, and shows its last row", async () => {
    const find = await show(() => <List items={items} wordWrap width={400} height={400} />);
    await expect.poll(() => find("[data-id=i15]")).not.toBeNull();
    const before = boxOf(find("[data-id=i5]")).top;
    drag(find(".pd-list-body"), 0, -50);
    await expect.poll(() => boxOf(find("[data-id=i5]")).top).toEqual(near(before - 50));
    await press("End");
    await expect
      .poll(() => boxOf(find("[data-id=i499]")).bottom)
      .toEqual(near(boxOf(find(".pd-list")).bottom));
  });

  test("a grid's items and a gauge's band follow a drag", async () => {
    const find = await show(() => (
      <Screen>
        <ScrollableRibbon items={items} />
        <Gauge max={10} />
      </Screen>
    ));
    await expect.poll(() => find("[data-id=i5]")).not.toBeNull();
    const before = boxOf(find("[data-id=i2]")).left;
    drag(find(".pd-grid-window"), -50, 0);
    expect(boxOf(find("[data-id=i2]")).left).toEqual(near(before - 50));
    drag(find("[data-band]"), boxOf(find("[data-band]")).width * 0.7, 0);
    expect(find("[role=slider]").ariaValueNow).toBe("7");
  });
});
