import type { FilePosition } from "../formats/file-error.ts";

/** Columns count code points, since a player may be shown them. */
export function placeOf(text: string, offset: number): FilePosition {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: [...lines.at(-1)!].length + 1 };
}
