import type { Font } from "../font.ts";

/** Lengths are pixels and colours are CSS colours. */
export interface TextStyle {
  font: Font;
  /** White unless given. */
  color?: string;
  /** Which part of each line lies at `x`: its left end unless given. */
  align?: "left" | "center" | "right";
  /** Which part of the text lies at `y`: its top unless given. `alphabetic` is the first line's baseline. */
  baseline?: "top" | "middle" | "bottom" | "alphabetic";
  /** Reaches `width` beyond the letters. */
  outline?: { width: number; color: string };
  shadow?: { x: number; y: number; blur?: number; color: string };
  underline?: boolean;
  strikethrough?: boolean;
  /** From one baseline to the next: the font's line height unless given. */
  lineHeight?: number;
}
