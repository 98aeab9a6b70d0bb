export interface Place {
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in Unicode code points. */
  column: number;
}

export function placeOf(text: string, offset: number): Place {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, column: [...lines.at(-1)!].length + 1 };
}
