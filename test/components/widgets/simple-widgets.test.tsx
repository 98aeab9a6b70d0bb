import { createSignal, flush, Show } from "solid-js";
import {
  Background,
  Bubble,
  Button,
  Checkbox,
  Header,
  Icon,
  IconButton,
  Label,
  Ribbon,
  Screen,
  TipsZone,
} from "solid-paddock";
import { expect, test, vi } from "vitest";
import { cdp, page, userEvent } from "vitest/browser";
import { press, showMenu, swatch, widget } from "../../support/menu.tsx";

const boxOf = (element) => element.getBoundingClientRect();
function textBoxes(id) {
  const range = document.createRange();
  range.selectNodeContents(widget(id).querySelector("span")!);
  return [...range.getClientRects()];
}

test("a button is pressed once by Enter, Space or a click, and never while disabled", async () => {
  const onPress = vi.fn();
  showMenu(() => (
    <Screen>
      <Button id="on" onPress={onPress}>
        On
      </Button>
      <Button id="off" disabled onPress={onPress}>
        Off
      </Button>
    </Screen>
  ));
  await userEvent.keyboard("{Enter}[Space]");
  await userEvent.click(widget("on"));
  widget("off").click();
  expect(onPress.mock.calls).toEqual([[0], [0], [0]]);
});

test("class, style and ref work as on any element", () => {
  const refs = [];
  const ref = (element) => refs.push(element);
  showMenu(() => (
    <Screen>
      <Button id="a" ref={ref} class={["mine", { on: true }]} style={{ color: "red" }} width={123} />
      <Label id="b" ref={ref} class="mine" style="color: red" width={123} />
    </Screen>
  ));
  expect(refs).toEqual([widget("a"), widget("b")]);
  for (const element of refs) {
    expect(element).toHaveClass("mine", "pd-widget");
    expect(element).toHaveStyle({ color: "rgb(255, 0, 0)", width: "123px" });
  }
});

test("a list of refs is called on a control, a ribbon's item and a label", () => {
  const ref = vi.fn();
  showMenu(() => (
    <Screen>
      <Button id="a" ref={[ref, ref]} />
      <Ribbon>
        <Button id="b" ref={[ref, ref]} />
      </Ribbon>
      <Label id="c" ref={[ref, ref]} />
    </Screen>
  ));
  expect(ref.mock.calls.map(([element]) => element.dataset.id).join("")).toBe("aabbcc");
});

test("a checkbox toggles, controlled or not", async () => {
  const onChange = vi.fn();
  showMenu(() => (
    <Screen>
      <Checkbox label="Free" />
      <Checkbox value={true} onChange={onChange}>
        Held
      </Checkbox>
    </Screen>
  ));
  await press("Enter", "ArrowDown", "Enter");
  await expect.element(page.getByRole("checkbox", { name: "Free" })).toBeChecked();
  await expect.element(page.getByRole("checkbox", { name: "Held" })).toBeChecked();
  expect(onChange.mock.calls).toEqual([[false, 0]]);
});

test("an icon button shows its focus icon while a player is on it", async () => {
  showMenu(() => (
    <Screen>
      <Button>First</Button>
      <IconButton id="i" icon={swatch("grey")} focusIcon={swatch("red")} text="I" />
    </Screen>
  ));
  const source = () => widget("i").querySelector("img")!.src;
  expect(source()).toBe(swatch("grey"));
  await press("ArrowDown");
  expect(source()).toBe(swatch("red"));
});

test.each([
  ["fit", "contain", 300],
  ["stretch", "fill", 300],
  [2, "fill", 200],
] as const)("an icon with scale %s draws its image as %s, %i pixels wide", async (scale, fit, width) => {
  showMenu(() => (
    <Screen>
      <Icon id="i" icon={swatch("red")} scale={scale} width={300} height={100} />
    </Screen>
  ));
  const image = widget("i").querySelector("img")!;
  await image.decode();
  expect([getComputedStyle(image).objectFit, boxOf(image).width, boxOf(image).height]).toEqual([
    fit,
    width,
    100,
  ]);
});

test("a label that is too long shrinks, or with wordWrap breaks at soft hyphens", () => {
  showMenu(() => (
    <Screen>
      <Label id="shrunk" width={200}>
        Geschwindigkeitsbegrenzung
      </Label>
      <Label id="wrapped" width={200} wordWrap>
        {"Geschwindigkeits\u00adbegrenzung"}
      </Label>
    </Screen>
  ));
  expect(textBoxes("shrunk").map(({ width }) => Math.round(width))).toEqual([200]);
  expect(new Set(textBoxes("wrapped").map(({ top }) => top)).size).toBe(2);
});

test("a wrapping label whose box has room for one line shrinks, and one with room for two wraps", () => {
  showMenu(() => (
    <Screen>
      {["1.5f", "3f"].map((height) => (
        <Label id={height} width={200} height={height} wordWrap>
          Zufälliger Großer Preis
        </Label>
      ))}
    </Screen>
  ));
  expect(textBoxes("1.5f").map(({ width }) => Math.round(width))).toEqual([200]);
  expect(new Set(textBoxes("3f").map(({ top }) => top)).size).toBe(2);
});

test("headers come in three sizes", () => {
  showMenu(() => (
    <Screen>
      <Header>A</Header>
      <Header size="small">B</Header>
      <Header size="tiny">C</Header>
    </Screen>
  ));
  const [large, small, tiny] = page
    .getByRole("heading")
    .elements()
    .map((heading) => boxOf(heading).height);
  expect(large).toBeGreaterThan(small);
  expect(small).toBeGreaterThan(tiny);
});

test("a bubble unfolds while it has the focus, without moving its neighbours", async () => {
  showMenu(() => (
    <Screen>
      <Bubble id="b">{"Long text. ".repeat(30)}</Bubble>
      <Button id="next" autofocus>
        Next
      </Button>
    </Screen>
  ));
  const measure = () => [boxOf(widget("b").firstElementChild).height, boxOf(widget("next")).top];
  const [folded, top] = measure();
  await press("ArrowUp");
  expect(measure()[0]).toBeGreaterThan(2 * folded);
  expect(measure()[1]).toBe(top);
});

test("a background covers its screen without stretching", () => {
  showMenu(() => (
    <Screen>
      <Background id="bg" image={swatch("red", 10, 100)} />
    </Screen>
  ));
  expect([
    boxOf(widget("bg")).width,
    boxOf(widget("bg")).height,
    getComputedStyle(widget("bg")).objectFit,
  ]).toEqual([1280, 720, "cover"]);
});

test("a tooltip shows beside the focused widget and inside the screen", async () => {
  showMenu(() => (
    <Screen layout="free">
      <Button>None</Button>
      <Button id="b" x={-60} y={-40} width={60} tooltip="A tip that is wider than its button" />
    </Screen>
  ));
  expect(page.getByRole("tooltip").query()).toBeNull();
  await press("ArrowDown");
  const tip = boxOf(page.getByRole("tooltip").element());
  expect(tip.right).toBeLessThan(1280);
  expect(boxOf(widget("b")).top - tip.bottom).toBeCloseTo(8, 0);
});

test("a tips zone takes over the tooltips of its screen", async () => {
  showMenu(() => (
    <Screen>
      <Button tooltip="About A">A</Button>
      <Button>B</Button>
      <TipsZone id="tips">Choose</TipsZone>
    </Screen>
  ));
  expect([widget("tips").textContent, page.getByRole("tooltip").query()]).toEqual(["About A", null]);
  await press("ArrowDown");
  expect(widget("tips")).toHaveTextContent("Choose");
});

test("tooltips float again when the tips zone goes, and stop when it returns", () => {
  const [hasZone, setHasZone] = createSignal(true);
  showMenu(() => (
    <Screen>
      <Button tooltip="About A">A</Button>
      <Show when={hasZone()}>
        <TipsZone />
      </Show>
    </Screen>
  ));
  const floatsWith = (zone) => (setHasZone(zone), flush(), page.getByRole("tooltip").query() !== null);
  expect([false, true].map(floatsWith)).toEqual([true, false]);
});

test("the font height scales with the Paddock's size as in SuperTuxKart, down to a floor", () => {
  showMenu(() => <Label id="line" height="1f" />, { class: "sized" });
  const frame = document.querySelector<HTMLElement>(".sized")!;
  const heights = [
    [1280, 720],
    [1920, 1080],
    [1024, 768],
    [390, 844],
  ].map(([width, height]) => {
    Object.assign(frame.style, { width: `${width}px`, height: `${height}px` });
    return Math.round(boxOf(widget("line")).height);
  });
  expect(heights).toEqual([28, 42, 25, 21]);
});

test("screens fade in, unless the player prefers reduced motion", async () => {
  const { stack } = showMenu(Screen, { transition: "fade" });
  const animationsOfPush = () => (
    stack.push(Screen),
    flush(),
    document.querySelector(".pd-layer:not([inert])")!.getAnimations().length
  );
  const prefer = (value) =>
    cdp().send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-reduced-motion", value }] });
  expect(animationsOfPush()).toBe(1);
  await prefer("reduce");
  const reduced = animationsOfPush();
  await prefer("no-preference");
  expect(reduced).toBe(0);
});
