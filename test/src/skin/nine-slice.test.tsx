import { flush } from "solid-js";
import * as pd from "solid-paddock";
import { expect, test } from "vitest";
import { SKIN_PARTS } from "../../../src/skin/make-skin.ts";
import { press, showMenu, swatch, widget } from "../../support/menu.tsx";

const imageOf = (part: string) => ({ image: `${swatch("red")}#${part}`, slice: 8 });
const partOn = (element: Element, pseudo?: string) =>
  /#([\w-]+)"\)$/.exec(getComputedStyle(element, pseudo).borderImageSource)?.[1];

function Everything() {
  const states = [{}, { disabled: true }];
  const tabs = () => ["a", "b"].map((id) => <pd.Button id={id}>{id}</pd.Button>);
  return (
    <pd.Screen>
      {states.map((state) => (
        <>
          <pd.Button {...state} tooltip="Tip" />
          <pd.Gauge {...state} min={0} max={2} />
          <pd.Checkbox {...state} />
          <pd.Checkbox {...state} defaultValue />
        </>
      ))}
      <pd.Ribbon>
        <pd.IconButton id="a" icon={swatch("red")} />
      </pd.Ribbon>
      <pd.Ribbon variant="tabs">{tabs()}</pd.Ribbon>
      <pd.Ribbon variant="vertical-tabs">{tabs()}</pd.Ribbon>
      <pd.TextBox />
      <pd.List
        items={["a"]}
        defaultValue="a"
        keepSelection
        columns={[{ id: "name", title: "Name", value: String }]}
      />
      <pd.ProgressBar value={50} />
      <pd.Bubble>Text</pd.Bubble>
      <pd.Box />
      <pd.RoundedBox />
      <pd.TopBar />
      <pd.BottomBar />
    </pd.Screen>
  );
}

test("every part's image shows on some widget in some state", async () => {
  const images = Object.fromEntries(SKIN_PARTS.map((part) => [part, imageOf(part)]));
  const skin = pd.makeSkin({ name: "all", images });
  const seen = new Set<string | undefined>();
  const look = () => {
    flush();
    for (const element of document.querySelectorAll(".paddock *")) {
      seen.add(partOn(element)).add(partOn(element, "::before"));
    }
    return seen;
  };

  const { stack } = showMenu(Everything, { skin });
  await expect.poll(look).toContain("tooltip");
  for (const element of document.querySelectorAll<HTMLElement>("[data-focusable]")) {
    element.focus();
    look();
  }
  void stack.alert("Dialog");
  look();
  for (const kind of ["generic", "friend", "achievement", "error"] as const) {
    showMenu(() => <pd.Screen />, { skin }).stack.message("Message", { kind });
    look();
  }
  expect(SKIN_PARTS.filter((part) => !seen.has(part))).toEqual([]);
});

const TwoButtons = () => (
  <pd.Screen>
    <pd.Button id="first">One</pd.Button>
    <pd.Button id="second">Two</pd.Button>
    <pd.Box id="box" />
  </pd.Screen>
);

test("a missing state keeps the plain image, a missing part comes from the base, and the rest stays flat", async () => {
  const base = pd.makeSkin({
    name: "base",
    images: { button: imageOf("old"), "button-disabled": imageOf("x") },
  });
  const middle = pd.makeSkin({ name: "middle", base, images: { button: imageOf("new") } });
  showMenu(TwoButtons, { skin: { name: "top", base: middle } });
  await press("ArrowDown");
  expect(["first", "second", "box"].map((id) => partOn(widget(id)))).toEqual(["new", "new", undefined]);
  expect(getComputedStyle(widget("second")).boxShadow).not.toBe("none");
  expect(getComputedStyle(widget("box")).backgroundColor).not.toBe("rgba(0, 0, 0, 0)");
});

test("an image for one kind of message replaces the flat look of that kind alone", () => {
  const skin = pd.makeSkin({ name: "errors", images: { "message-error": imageOf("alarm") } });
  const looks = (["error", "friend"] as const).map((kind) => {
    const { stack, container } = showMenu(() => <pd.Screen />, { skin });
    stack.message("Message", { kind });
    flush();
    const message = container.querySelector('[data-widget="message"]')!;
    return [partOn(message), getComputedStyle(message).backgroundColor === "rgba(0, 0, 0, 0)"];
  });
  expect(looks).toEqual([
    ["alarm", true],
    [undefined, false],
  ]);
});

test("borders grow with the screen and move nothing", () => {
  const { unmount } = showMenu(TwoButtons, { fontHeight: 56 });
  const flat = widget("second").getBoundingClientRect();
  unmount();
  const button = { image: swatch("red"), slice: [2, 4, 6, 8], outset: 3, scale: 0.5 } as const;
  showMenu(TwoButtons, { fontHeight: 56, skin: pd.makeSkin({ name: "wide", images: { button } }) });
  expect(getComputedStyle(widget("second"))).toMatchObject({
    borderImageSlice: "2 4 6 8 fill",
    borderImageWidth: "2px 4px 6px 8px",
    borderImageOutset: "3px",
  });
  expect(widget("second").getBoundingClientRect()).toEqual(flat);
});

test("an image's address stays an address", () => {
  const image = 'data:image/svg+xml,"); color: red; x: url("\\';
  showMenu(TwoButtons, { skin: pd.makeSkin({ name: "odd", images: { button: { image } } }) });
  expect(getComputedStyle(widget("first")).borderImageSource).toBe(`url(${JSON.stringify(image)})`);
});

test("a misspelt part and an impossible slice are named", () => {
  const make = (images: object) => () => pd.makeSkin({ name: "bad", images });
  expect(make({ buton: imageOf("x") })).toThrow('no part "buton"; the nearest is "button"');
  expect(make({ tab: { image: "a.png", slice: -1 } })).toThrow('of "tab" must be numbers from 0 up');
});
