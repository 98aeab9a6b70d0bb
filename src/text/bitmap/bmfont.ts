import { FileError, quote } from "../../formats/file-error.ts";
import { readRecords } from "./bmfont-forms.ts";
import type { BmfontRecord } from "./bmfont-record.ts";

const MAX_CHARACTERS = 16_384;
const MAX_PAGES = 64;
/** Sizes and offsets, in pixels. */
const MAX_LENGTH = 512;

export interface BitmapCharacter {
  code: number;
  page: number;
  /** Its rectangle in the page. */
  x: number;
  y: number;
  width: number;
  height: number;
  /** From the pen at the top of the line to the rectangle. */
  left: number;
  top: number;
  advance: number;
  /** Which of a pixel's red, green, blue and alpha holds it, where each channel has other characters. */
  channel: number | undefined;
}

export interface Bmfont {
  size: number;
  lineHeight: number;
  /** From the top of the line to the baseline. */
  base: number;
  /** Image files by page number. */
  pages: Map<number, string>;
  characters: BitmapCharacter[];
  kernings: { first: number; second: number; amount: number }[];
}

// The format's channel bits run blue, green, red, alpha.
const CHANNEL_OF_BIT: Record<number, number | undefined> = { 1: 2, 2: 1, 4: 0, 8: 3 };

/** Reads AngelCode's BMFont descriptor in its text, XML or binary form. */
export function readBmfont(bytes: Uint8Array, file: string): Bmfont {
  const records = readRecords(bytes, file);
  const all = (tag: string): BmfontRecord[] => records.filter((record) => record.tag === tag);

  function number({ tag, fields, place }: BmfontRecord, name: string, min: number, max: number): number {
    const text = String(fields[name] ?? "").trim();
    if (text === "") throw new FileError(file, `"${tag}" has no ${name}`, place);
    if (Number(text) >= min && Number(text) <= max) return Math.round(Number(text));
    throw new FileError(file, `${name} must be a number from ${min} to ${max}, not ${quote(text)}`, place);
  }
  const offset = (record: BmfontRecord, name: string): number =>
    number(record, name, -MAX_LENGTH, MAX_LENGTH);
  // Some tools give the code -1 to their glyph for unknown characters, where we fall back to the next font.
  const code = (record: BmfontRecord, name: string): number => number(record, name, -1, 0x10ffff);

  const [[info], [common]] = [all("info"), all("common")];
  if (!common) throw new FileError(file, `this is not a BMFont file: it has no "common" line`);
  const lineHeight = number(common, "lineheight", 1, MAX_LENGTH);

  const pages = new Map<number, string>();
  for (const page of all("page")) {
    const image = String(page.fields.file ?? "").trim();
    if (image === "") throw new FileError(file, `"page" has no file`, page.place);
    pages.set(number(page, "id", 0, MAX_PAGES - 1), image);
  }

  const characters = new Map<number, BitmapCharacter>();
  for (const record of all("char")) {
    const page = record.fields.page === undefined ? 0 : number(record, "page", 0, MAX_PAGES - 1);
    if (!pages.has(page)) throw new FileError(file, `there is no page ${page}`, record.place);
    characters.set(code(record, "id"), {
      code: code(record, "id"),
      page,
      x: number(record, "x", 0, 0xffff),
      y: number(record, "y", 0, 0xffff),
      width: number(record, "width", 0, MAX_LENGTH),
      height: number(record, "height", 0, MAX_LENGTH),
      left: offset(record, "xoffset"),
      top: offset(record, "yoffset"),
      advance: number(record, "xadvance", 0, MAX_LENGTH),
      channel: Number(common.fields.packed) ? CHANNEL_OF_BIT[Number(record.fields.chnl)] : undefined,
    });
  }
  characters.delete(-1);
  if (characters.size === 0 || characters.size > MAX_CHARACTERS) {
    throw new FileError(file, `the font has ${characters.size} characters, and needs 1 to ${MAX_CHARACTERS}`);
  }

  return {
    // A negative size only says how the tool chose it.
    size: (info?.fields.size !== undefined && Math.abs(offset(info, "size"))) || lineHeight,
    lineHeight,
    base: number(common, "base", 0, MAX_LENGTH),
    pages,
    characters: [...characters.values()].sort((a, b) => a.code - b.code),
    kernings: all("kerning").map((record) => ({
      first: code(record, "first"),
      second: code(record, "second"),
      amount: offset(record, "amount"),
    })),
  };
}
