import { expect, test } from "vitest";
import { readStkSkin } from "../../../src/formats/stk-skin.ts";

const skin = `<?xml version="1.0" encoding="UTF-8"?>
<skin name="Café & Co" base_theme="plain">
  <advanced normal_ttf="one.ttf two.ttf"/>
  <element type="verticalTab" state="down" image="tab.png" common="y"
           top_border="1" right_border="2" bottom_border="3" left_border="4" hborder_out_portion="0.25"/>
  <color type="text" r="10" g="20" b="30"/>
</skin>`;

const read = (source: string | Uint8Array) => readStkSkin(source, "stkskin.xml");

test.each([
  ["a clean file", skin],
  ["UTF-16 with CRLF", Buffer.from(`\uFEFF${skin.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["a declared legacy encoding", Buffer.from(skin.replace("UTF-8", "ISO-8859-1"), "latin1")],
  [
    "other case and stray spaces",
    skin.replace('"down"', '" Down "').replace('"y"', '"Y"').replace("&", "&amp;"),
  ],
])("%s gives the skin, with the game's defaults", (_, source) => {
  const { name, base, images, colors, fonts, warnings } = read(source);
  expect([name, base?.folder, fonts.regular, warnings]).toEqual([
    "Café & Co",
    "plain",
    ["one.ttf", "two.ttf"],
    [],
  ]);
  expect(colors).toEqual(new Map([["text:neutral", [10, 20, 30, 255]]]));
  expect(images.get("verticaltab:down")).toMatchObject({
    path: "tab.png",
    common: true,
    borders: [1, 2, 3, 4],
    outside: { horizontal: 0.25, vertical: 1 },
    keepsShape: false,
  });
});

test.each([
  ["top_border", "top_boarder", '5:12: unknown attribute "top_boarder"; the nearest known is "top_border"'],
  ["<color", "<colour", '6:3: unknown tag "colour"; the nearest known is "color"'],
  ['type="text"', 'type="txet"', '6:3: unknown type "txet"; the nearest known is "text"'],
  ['r="10"', 'r="red"', '6:22: r "red" is ignored: expected a number from 0 to 255'],
  ["tab.png", "../../secret.png", "4:3: this <element> is skipped: it has no image"],
])("%s written as %s is a warning", (good, bad, message) => {
  expect(read(skin.replace(good, bad)).warnings[0]?.message).toBe(`stkskin.xml:${message}`);
});

test.each([
  [skin.replace("</skin>", ""), /^stkskin.xml:\d+:\d+: missing end tag/],
  ["<stkgui/>", 'stkskin.xml:1:1: a skin starts with <skin>, not "stkgui"'],
  [skin.replace("plain", "../other"), "stkskin.xml:2:1: base_theme must name a folder beside this skin's"],
])("broken file %# is an error with its place", (source, message) => {
  expect(() => read(source)).toThrow(message);
});
