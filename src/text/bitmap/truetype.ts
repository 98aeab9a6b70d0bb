import type { BitmapCharacter, Bmfont } from "./bmfont.ts";
import { ascii, join, longs, offsetsOf, padded, searchHeader, shorts, writeSfnt } from "./sfnt.ts";
import type { Contour, Point } from "./trace.ts";

export interface TracedCharacter extends BitmapCharacter {
  contours: Contour[];
  /** Its picture, if the font has colours of its own. */
  png?: Uint8Array;
}

/** A glyph counts its points in 16 bits. */
export const MAX_POINTS = 30_000;
const UNITS_PER_PIXEL = 16;
const MAX_PAIRS_IN_TABLE = 10_000;

const units = (pixels: number): number => Math.round(pixels * UNITS_PER_PIXEL);
const zeros = (count: number): number[] => Array<number>(count).fill(0);

/** In font units, with y up from the baseline. */
const placed = ({ left, top }: BitmapCharacter, base: number, contour: Contour): Contour =>
  contour.map(([x, y]) => [units(left + x), units(base - top - y)]);

/** The order is xMin, yMin, xMax, yMax. */
const boundsOf = (points: Point[]): [number, number, number, number] =>
  points.reduce(
    ([left, bottom, right, top], [x, y]) => [
      Math.min(left, x),
      Math.min(bottom, y),
      Math.max(right, x),
      Math.max(top, y),
    ],
    points.length > 0 ? [Infinity, Infinity, -Infinity, -Infinity] : [0, 0, 0, 0],
  );

function outline(contours: Contour[]): Uint8Array {
  if (contours.length === 0) return new Uint8Array();
  const points = contours.flat();
  const steps = (axis: 0 | 1): number[] =>
    points.map((point, index) => point[axis] - (points[index - 1]?.[axis] ?? 0));
  let lastPoint = -1;
  const lastPoints = contours.map(({ length }) => (lastPoint += length));
  const onCurveFlags = new Uint8Array(points.length).fill(1);
  const head = shorts([contours.length, ...boundsOf(points), ...lastPoints, 0]);
  return padded(join([head, onCurveFlags, shorts(steps(0)), shorts(steps(1))]));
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
  for (let first = 0; first < pairs.length; first += MAX_PAIRS_IN_TABLE) {
    const some = pairs.slice(first, first + MAX_PAIRS_IN_TABLE);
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

/** Browsers place and clip a glyph's picture by the bounds of its outline, so two tiny triangles mark its corners. */
function cornersOf({ width, height }: BitmapCharacter): Contour[] {
  const speck = (x: number, y: number, side: number): Contour => [
    [x, y],
    [x, y - side],
    [x + side, y],
  ];
  return [speck(0, height, 1 / UNITS_PER_PIXEL), speck(width, 0, -1 / UNITS_PER_PIXEL)];
}

/** A TrueType font with the metrics and shapes of a bitmap font. Glyph 0, for missing characters, is empty. */
export function writeTrueType(font: Bmfont, characters: TracedCharacter[]): ArrayBuffer {
  const glyphs = [
    { advance: 0, contours: [] },
    ...characters.map((character) => ({
      advance: units(character.advance),
      contours: [...character.contours, ...(character.png ? cornersOf(character) : [])].map((contour) =>
        placed(character, font.base, contour),
      ),
    })),
  ];
  const outlines = glyphs.map(({ contours }) => outline(contours));
  const bounds = boundsOf(glyphs.flatMap(({ contours }) => contours.flat()));
  const widest = Math.max(...glyphs.map(({ advance }) => advance));
  const mostPoints = Math.max(...glyphs.map(({ contours }) => contours.flat().length));
  const mostContours = Math.max(...glyphs.map(({ contours }) => contours.length));
  const [em, ascent] = [units(font.size), units(font.base)];
  const descent = Math.max(0, units(font.lineHeight - font.base));
  const groups = characters.flatMap(({ code }, index) => [code, code, index + 1]);
  const [magic, longOffsets, regular] = [[0x5f0f, 0x3cf5], 1, 0x40];

  return writeSfnt({
    head: shorts([1, 0, 1, 0, 0, 0, ...magic, 3, em, ...zeros(8), ...bounds, 0, 1, 2, longOffsets, 0]),
    hhea: shorts([1, 0, ascent, -descent, 0, widest, bounds[0], 0, bounds[2], 1, ...zeros(7), glyphs.length]),
    hmtx: shorts(glyphs.flatMap(({ advance, contours }) => [advance, boundsOf(contours.flat())[0]])),
    maxp: shorts([1, 0, glyphs.length, mostPoints, mostContours, 0, 0, 1, ...zeros(8)]),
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
