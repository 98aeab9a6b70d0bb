import type { Font } from "../font.ts";

/** How a glyph atlas draws a text. Lengths are pixels and colours are CSS colours. */
export interface TextStyle {
  /** From `faces.font()`. */
  font: Font;
  /** White unless given. */
  color?: string;
  /** Which part of each line lies at `x`: its left end unless given. */
  align?: "left" | "center" | "right";
  /** Which part of the text lies at `y`: its top unless given. `alphabetic` is the first line's baseline. */
  baseline?: "top" | "middle" | "bottom" | "alphabetic";
  /** Reaches `width` beyond the letters. */
  outline?: { width: number; color: string };
  /** Lies `x` and `y` from the letters. */
  shadow?: { x: number; y: number; blur?: number; color: string };
  /** Draws a line under the text. */
  underline?: boolean;
  /** Draws a line through the text. */
  strikethrough?: boolean;
  /** From one baseline to the next: the font's line height unless given. */
  lineHeight?: number;
}
