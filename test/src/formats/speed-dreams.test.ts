import { expect, test } from "vitest";
import { readMenu } from "../../../src/formats/read-menu.ts";
import { controls, paramsFile, section } from "../../support/speed-dreams-xml.ts";

const read = (...sections: string[]) => readMenu(paramsFile(...sections), { file: "a.xml" });
const readControl = (params: Record<string, string | number>) => read(controls("dynamic", { a: params }));
const styleOf = (params: Record<string, string | number>): unknown =>
  (readControl(params).root.children[0]?.props.style as { fields: unknown }).fields;

test.each([
  ["label", "Label"],
  ["text button", "Button"],
  ["image button", "IconButton"],
  ["edit box", "TextBox"],
  ["combo box", "Spinner"],
  ["scroll list", "List"],
  ["check box", "Checkbox"],
  ["progress bar", "ProgressBar"],
  ["static image", "Icon"],
  [" Background Image", "Background"],
])("a %s is a %s", (type, widget) => {
  expect(readControl({ type }).root.children.map((node) => node.widget)).toEqual([widget]);
});

test.each([
  ["0x00FF00", "#00ff00"],
  ["0XFFCC00", "#ffcc00"],
  ["0x80FF0000", "#ff000080"],
  ["0x00123456", "#123456"],
  ["0xff808080", "#808080"],
  ["0000ff", "#0000ff"],
])("the colour %s is %s", (written, color) => {
  expect(styleOf({ type: "label", color: written })).toEqual({ color });
});

test("release 1.4's names are read, and its alignment moves the control's origin", () => {
  const old = {
    type: "textbutton",
    x: 320,
    textsize: "digit",
    alignH: "center",
    alignV: "top",
    focuscolor: "FF0000",
  };
  const menu = read(section("dynamiccontrols", {}, section("a", old)));
  expect(menu.warnings).toEqual([]);
  expect(menu.root.children[0]?.props.style).toEqual({
    kind: "control",
    fields: {
      x: 320,
      originX: "center",
      originY: "top",
      font: "digital",
      textAlign: "center",
      focusedColor: "#ff0000",
    },
  });
});

test("numbered images are kept in their order, with or without a space", () => {
  expect(
    styleOf({ type: "static image", image: "a.png", image2: "c.png", "image 1": "img\\b.png" }),
  ).toMatchObject({
    otherImages: [{ path: "img/b.png" }, { path: "c.png" }],
  });
});

test("a control with no text is named after its tip", () => {
  const [box] = readControl({ type: "edit box", tip: "Your name" }).root.children;
  expect(box?.props["aria-label"]).toEqual({ kind: "message", text: "Your name" });
});

test("backgrounds come first, then static controls, then dynamic ones; templates are kept apart", () => {
  const menu = read(
    controls("template", { row: { type: "label" } }),
    controls("dynamic", { go: { type: "text button" } }),
    controls("static", { 1: { type: "label" }, 2: { type: "background image" } }),
    section("properties", { yTopLine: 320, alpha: 0.2, rowColor: "0xFFFFFF00" }),
    section("music", { "music file": "data/music/main.ogg" }),
  );
  expect(menu.root.children.map((node) => node.props.id)).toEqual(["2", "1", "go"]);
  expect(menu.templates.map((node) => node.props.id)).toEqual(["row"]);
  expect(menu.properties).toEqual({ yTopLine: 320, alpha: 0.2, rowColor: "0xFFFFFF00" });
  expect(menu.music).toBe("data/music/main.ogg");
});

test("screen.xml gives what differs from the game's own defaults", () => {
  const colors = [
    section("label", { red: 1, green: 0.5, blue: 0, alpha: 0.5 }),
    section("focused button", { red: 1, green: 0.8, blue: 0, alpha: 1 }),
  ];
  const source = paramsFile(
    section("Text Font", { "size small": 200, "size big": 320 }),
    section(
      "Menu Settings",
      {},
      section("colors", {}, ...colors),
      section("tip", { x: 10, y: 5, align: "Left" }),
      section("text button", { "v padding": 8 }),
    ),
  );
  expect(readMenu(paramsFile(controls("static", {})), { screenXml: { source } }).root.props).toEqual({
    colors: { kind: "object", fields: { label: "#ff800080" } },
    fontHeights: { kind: "object", fields: { small_t: 14 } },
    paddings: { kind: "object", fields: { "text button v": 8 } },
    tip: { kind: "object", fields: { y: 5, textAlign: "left" } },
  });
});

test("unknown names and wrong values are warnings with their lines", () => {
  const menu = read(
    controls("dynamic", {
      a: { type: "label", colour: "0xFF", "h align": "lef" },
      b: { type: "text buton" },
    }),
    section("statik controls", {}),
  );
  expect(menu.warnings.map((warning) => warning.message)).toEqual([
    'a.xml:5:1: unknown attribute "colour"; the nearest known is "color"',
    'a.xml:6:1: h align "lef" is ignored: expected one of left, center, right',
    'a.xml:9:1: unknown control type "text buton"; the nearest known is "text button"',
    'a.xml:12:1: unknown section "statik controls"; the nearest known is "static controls"',
  ]);
});

test("one of the game's files that is no menu is refused", () => {
  expect(() => read(section("Car", { mass: 900 }))).toThrow(/^a\.xml:1:\d+: this is not a menu/);
});
