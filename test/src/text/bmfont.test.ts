import { expect, test } from "vitest";
import { readBmfont } from "../../../src/text/bitmap/bmfont.ts";

const text = `info face="Two words" size=-12
common lineHeight=14 base=11 packed=1
page id=0 file="my font_0.png"
char id=128663 x=2 y=3 width=4 height=5 xoffset=-1 yoffset=6 xadvance=7 page=0 chnl=4
kerning first=128663 second=128663 amount=-2`;

const xml = `<?xml version="1.0"?><font>${text
  .split("\n")
  .map((line) => `<${line.replace(/=(-?\d+)/g, '="$1"')}/>`)
  .join("\n")}</font>`;

const car = [0x97, 0xf6, 1, 0];
const block = (type: number, ...bytes: number[]) => [type, bytes.length, 0, 0, 0, ...bytes];
const binary = Uint8Array.of(
  ...Buffer.from("BMF\x03"),
  ...block(1, 0xf4, 0xff, ...Array(13).fill(0)),
  ...block(2, 14, 0, 11, 0, 0, 1, 0, 1, 1, 0, 0x80, 0, 0, 0, 0),
  ...block(3, ...Buffer.from("my font_0.png\0")),
  ...block(4, ...car, 2, 0, 3, 0, 4, 0, 5, 0, 0xff, 0xff, 6, 0, 7, 0, 0, 4),
  ...block(5, ...car, ...car, 0xfe, 0xff),
);

const read = (source: string | Uint8Array) => readBmfont(Buffer.from(source), "hud.fnt");

test.each([
  ["text", text],
  ["XML", xml],
  ["binary", binary],
  ["text saved by Windows", Buffer.from(`\uFEFF${text.replaceAll("\n", " \r\n")}`, "utf16le")],
  ["text with its face named in Shift JIS", Buffer.from(text.replace("Two", "\x93\xfa\x96\x7b"), "latin1")],
  ["XML with its face named in Latin-1", Buffer.from(xml.replace("Two", "Café"), "latin1")],
  ["XML with a byte-order mark", `\uFEFF${xml}`],
])("%s gives the font", (_, source) => {
  expect(read(source)).toEqual({
    size: 12,
    lineHeight: 14,
    base: 11,
    pages: new Map([[0, "my font_0.png"]]),
    characters: [
      { code: 0x1f697, page: 0, x: 2, y: 3, width: 4, height: 5, left: -1, top: 6, advance: 7, channel: 0 },
    ],
    kernings: [{ first: 0x1f697, second: 0x1f697, amount: -2 }],
  });
});

test.each(["utf8", "latin1"] as const)("a page's name is read from %s", (encoding) => {
  expect(read(Buffer.from(text.replace("my", "été"), encoding)).pages.get(0)).toBe("été font_0.png");
});

test.each([
  [text.replace("width=4", "width=wide"), 'hud.fnt:4:1: width must be a number from 0 to 512, not "wide"'],
  [text.replace(" xadvance=7", ""), 'hud.fnt:4:1: "char" has no xadvance'],
  [text.replace("page=0", "page=1"), "hud.fnt:4:1: there is no page 1"],
  ["hello", "this is not a BMFont file"],
  [binary.subarray(0, -3), "the block at byte 88 is cut short"],
  [new Uint8Array(4 * 2 ** 20 + 1), "larger than the limit"],
])("broken file %# is refused with its cause", (source, message) => {
  expect(() => read(source)).toThrow(message);
});
