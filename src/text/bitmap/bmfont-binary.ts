import { FileError } from "../../formats/file-error.ts";
import type { BmfontRecord } from "./bmfont-record.ts";

type Layout = Record<string, ["getUint8" | "getUint16" | "getInt16" | "getInt32", offset: number]>;

const PAGES_BLOCK = 3;

/** The blocks by type. One that has a `stride` is a list. */
const BLOCKS: Record<number, { tag: string; stride?: number; layout: Layout } | undefined> = {
  1: { tag: "info", layout: { size: ["getInt16", 0] } },
  2: {
    tag: "common",
    layout: { lineheight: ["getUint16", 0], base: ["getUint16", 2], packed: ["getUint8", 10] },
  },
  4: {
    tag: "char",
    stride: 20,
    layout: {
      id: ["getInt32", 0],
      x: ["getUint16", 4],
      y: ["getUint16", 6],
      width: ["getUint16", 8],
      height: ["getUint16", 10],
      xoffset: ["getInt16", 12],
      yoffset: ["getInt16", 14],
      xadvance: ["getInt16", 16],
      page: ["getUint8", 18],
      chnl: ["getUint8", 19],
    },
  },
  5: {
    tag: "kerning",
    stride: 10,
    layout: { first: ["getInt32", 0], second: ["getInt32", 4], amount: ["getInt16", 8] },
  },
};

function blockRecords(type: number, view: DataView): BmfontRecord[] {
  if (type === PAGES_BLOCK) {
    const files = new TextDecoder().decode(view).split("\0").filter(Boolean);
    return files.map((file, id) => ({ tag: "page", fields: { id, file } }));
  }
  const block = BLOCKS[type];
  if (!block) return [];
  const { tag, stride = 0, layout } = block;
  return Array.from({ length: stride ? Math.ceil(view.byteLength / stride) : 1 }, (_, item) => ({
    tag,
    fields: Object.fromEntries(
      Object.entries(layout).map(([name, [read, offset]]) => [
        name,
        view[read](item * stride + offset, true),
      ]),
    ),
  }));
}

export function binaryRecords(bytes: Uint8Array, file: string): BmfontRecord[] {
  if (bytes[3] !== 3) throw new FileError(file, `only version 3 of the binary form is read, not ${bytes[3]}`);
  const { buffer } = Uint8Array.from(bytes);
  const records: BmfontRecord[][] = [];
  for (let offset = 4; offset < bytes.length;) {
    try {
      const size = new DataView(buffer).getUint32(offset + 1, true);
      records.push(blockRecords(bytes[offset]!, new DataView(buffer, offset + 5, size)));
      offset += 5 + size;
    } catch {
      throw new FileError(file, `the block at byte ${offset} is cut short`);
    }
  }
  return records.flat();
}
