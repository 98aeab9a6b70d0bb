import type { BitmapCharacter, Bmfont } from "./bmfont.ts";
import { ascii, join, longs, offsetsOf, padded, searchHeader, shorts, writeSfnt } from "./sfnt.ts";
import type { Box } from "./trace.ts";

export interface TracedCharacter extends BitmapCharacter {
  boxes: Box[];
  /** Its picture, if the font has colours of its own. */
  png?: Uint8Array;
}

/** A glyph counts its points, four to a box, in 16 bits. */
export const maxBoxes = 8000;
const unitsPerPixel = 16;
const maxPairsInTable = 10_000;

const units = (pixels: number): number => Math.round(pixels * unitsPerPixel);
const zeros = (count: number): number[] => Array<number>(count).fill(0);

/** In font units, with y up from the baseline. */
const placed = ({ left, top }: BitmapCharacter, base: number, box: Box): Box => ({
  left: units(left + box.left),
  right: units(left + box.right),
  top: units(base - top - box.top),
  bottom: units(base - top - box.bottom),
});

/** The order is xMin, yMin, xMax, yMax. */
const boundsOf = (boxes: Box[]): [number, number, number, number] =>
  boxes.reduce(
    ([left, bottom, right, top], box) => [
      Math.min(left, box.left),
      Math.min(bottom, box.bottom),
      Math.max(right, box.right),
      Math.max(top, box.top),
    ],
    boxes.length > 0 ? [Infinity, Infinity, -Infinity, -Infinity] : [0, 0, 0, 0],
  );

function outline(boxes: Box[]): Uint8Array {
  if (boxes.length === 0) return new Uint8Array();
  const steps = (values: number[]): number[] =>
    values.map((value, index) => value - (values[index - 1] ?? 0));
  const lastPoints = boxes.map((_, index) => 4 * index + 3);
  const onCurveFlags = new Uint8Array(4 * boxes.length).fill(1);
  return padded(
    join([
      shorts([boxes.length, ...boundsOf(boxes), ...lastPoints, 0]),
      onCurveFlags,
      shorts(steps(boxes.flatMap(({ left, right }) => [left, left, right, right]))),
      shorts(steps(boxes.flatMap(({ top, bottom }) => [bottom, top, top, bottom]))),
    ]),
  );
}

function kerningTable({ kernings, characters }: Bmfont): Record<string, Uint8Array> {
  const glyphOf = new Map(characters.map(({ code }, index) => [code, index + 1]));
  const amounts = new Map<number, number>();
  for (const { first, second, amount } of kernings) {
    const [left, right] = [glyphOf.get(first), glyphOf.get(second)];
    if (left && right) amounts.set(left * 0x10000 + right, units(amount));
  }
  const pairs = [...amounts].sort(([a], [b]) => a - b).map(([pair, amount]) => [pair >>> 16, pair, amount]);
  const tables: Uint8Array[] = [];
  for (let first = 0; first < pairs.length; first += maxPairsInTable) {
    const some = pairs.slice(first, first + maxPairsInTable);
    const horizontal = 1;
    tables.push(
      shorts([0, 14 + 6 * some.length, horizontal, ...searchHeader(some.length, 6), ...some.flat()]),
    );
  }
  return tables.length > 0 ? { kern: join([shorts([0, tables.length]), ...tables]) } : {};
}

/** One strike of PNG pictures. Each lies at the corner of its glyph's outline, so it needs no offset. */
function pictureTable(size: number, characters: TracedCharacter[]): Record<string, Uint8Array> {
  if (!characters.some(({ png }) => png)) return {};
  const pictures = [{ png: undefined }, ...characters].map(({ png }) =>
    png ? join([shorts([0, 0]), ascii("png "), png]) : new Uint8Array(),
  );
  const offsets = offsetsOf(pictures, 4 + 4 * (pictures.length + 1));
  return { sbix: join([shorts([1, 1]), longs([1, 12]), shorts([size, 72]), longs(offsets), ...pictures]) };
}

/** Specks in two corners stretch an outline's bounds over the whole picture, which is placed and cut by them. */
function cornersOf({ width, height }: BitmapCharacter): Box[] {
  const speck = 1 / unitsPerPixel;
  return [
    { left: 0, right: speck, top: height - speck, bottom: height },
    { left: width - speck, right: width, top: 0, bottom: speck },
  ];
}

/** A TrueType font with the metrics and shapes of a bitmap font. Glyph 0, for missing characters, is empty. */
export function writeTrueType(font: Bmfont, characters: TracedCharacter[]): ArrayBuffer {
  const glyphs = [
    { advance: 0, boxes: [] },
    ...characters.map((character) => ({
      advance: units(character.advance),
      boxes: [...character.boxes, ...(character.png ? cornersOf(character) : [])].map((box) =>
        placed(character, font.base, box),
      ),
    })),
  ];
  const outlines = glyphs.map(({ boxes }) => outline(boxes));
  const bounds = boundsOf(glyphs.flatMap(({ boxes }) => boxes));
  const widest = Math.max(...glyphs.map(({ advance }) => advance));
  const mostBoxes = Math.max(...glyphs.map(({ boxes }) => boxes.length));
  const [em, ascent] = [units(font.size), units(font.base)];
  const descent = Math.max(0, units(font.lineHeight - font.base));
  const groups = characters.flatMap(({ code }, index) => [code, code, index + 1]);
  const [magic, longOffsets, regular] = [[0x5f0f, 0x3cf5], 1, 0x40];

  return writeSfnt({
    head: shorts([1, 0, 1, 0, 0, 0, ...magic, 3, em, ...zeros(8), ...bounds, 0, 1, 2, longOffsets, 0]),
    hhea: shorts([1, 0, ascent, -descent, 0, widest, bounds[0], 0, bounds[2], 1, ...zeros(7), glyphs.length]),
    hmtx: shorts(glyphs.flatMap(({ advance, boxes }) => [advance, boundsOf(boxes)[0]])),
    maxp: shorts([1, 0, glyphs.length, 4 * mostBoxes, mostBoxes, 0, 0, 1, ...zeros(8)]),
    // Windows, full Unicode, format 12.
    cmap: join([
      shorts([0, 1, 3, 10, 0, 12, 12, 0]),
      longs([16 + 4 * groups.length, 0, characters.length, ...groups]),
    ]),
    loca: longs(offsetsOf(outlines)),
    glyf: join([...outlines, new Uint8Array(4)]),
    name: shorts([0, 0, 6]),
    post: shorts([3, 0, 0, 0, -units(1), units(1), ...zeros(10)]),
    "OS/2": shorts([
      0,
      em / 2,
      400,
      5,
      ...zeros(27),
      regular,
      0,
      0xffff,
      ascent,
      -descent,
      0,
      ascent,
      descent,
    ]),
    ...kerningTable(font),
    ...pictureTable(font.size, characters),
  });
}
