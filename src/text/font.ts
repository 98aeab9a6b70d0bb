import { BoundedCache } from "./bounded-cache.ts";
import { characterAt } from "./character-at.ts";
import { largestFitting, truncate, wrap } from "./fitting.ts";
import { directionOf } from "./scripts.ts";

/** The box around the ink of a line, in pixels from the left end of its baseline; `top` is negative above it. */
export interface Ink {
  /** The leftmost painted pixel. */
  left: number;
  /** The rightmost. */
  right: number;
  /** The highest. */
  top: number;
  /** The lowest. */
  bottom: number;
}

/** A face at one size. Every length is in pixels. */
export interface Font {
  /** For a canvas's `font` and for CSS's. */
  readonly css: string;
  /** The size that was asked for. */
  readonly size: number;
  /** Grows whenever a font file has arrived, which may change any measurement. */
  readonly revision: number;
  /** From the baseline up to the top of the line. */
  readonly ascent: number;
  /** From the baseline down to the bottom of the line. */
  readonly descent: number;
  /** `ascent` and `descent` together. */
  readonly lineHeight: number;
  /** How far the pen advances over the text, or over the widest of its lines. */
  width(text: string): number;
  /** The box that drawing the line paints. */
  ink(line: string): Ink;
  /** How much farther apart two characters stand than their widths say; mostly 0 or negative. */
  kerning(first: string, second: string): number;
  /** The index of the character that is drawn `x` from the line's left edge, or -1. An emoji is one character. */
  characterAt(line: string, x: number): number;
  /** As much of the line as fits with an ellipsis. */
  truncate(line: string, width: number, ellipsis?: string): string;
  /** The text as lines that fit. Chinese, Japanese and Thai break without spaces. */
  wrap(text: string, width: number): string[];
  /** This face at the largest size, up to this one, at which the text fits. */
  shrink(text: string, width: number): Font;
}

/** What a font needs from the faces that made it. */
export interface FontOwner {
  readonly revision: number;
  readonly ruler: OffscreenCanvasRenderingContext2D;
  resize(size: number): Font;
}

export const linesOf = (text: string): string[] => text.split(/\r?\n/);

export function makeFont(css: string, size: number, owner: FontOwner): Font {
  const cache = new BoundedCache<TextMetrics>(2048);
  let cachedRevision = owner.revision;

  function measureAfresh(line: string): TextMetrics {
    const { ruler } = owner;
    ruler.font = css;
    ruler.direction = directionOf(line);
    ruler.textAlign = "left";
    ruler.fontKerning = "normal";
    return ruler.measureText(line);
  }

  function measure(line: string): TextMetrics {
    if (cachedRevision !== owner.revision) cache.clear();
    cachedRevision = owner.revision;
    return cache.get(line, measureAfresh);
  }

  const lineWidth = (line: string): number => measure(line).width;

  const font: Font = {
    css,
    size,
    get revision() {
      return owner.revision;
    },
    get ascent() {
      return measure(" ").fontBoundingBoxAscent;
    },
    get descent() {
      return measure(" ").fontBoundingBoxDescent;
    },
    get lineHeight() {
      return font.ascent + font.descent;
    },
    width: (text) => linesOf(text).reduce((widest, line) => Math.max(widest, lineWidth(line)), 0),
    ink(line) {
      const metrics = measure(line);
      return {
        left: -metrics.actualBoundingBoxLeft,
        right: metrics.actualBoundingBoxRight,
        top: -metrics.actualBoundingBoxAscent,
        bottom: metrics.actualBoundingBoxDescent,
      };
    },
    kerning: (first, second) => lineWidth(first + second) - lineWidth(first) - lineWidth(second),
    characterAt: (line, x) => characterAt(line, x, css, lineWidth),
    truncate: (line, width, ellipsis = "…") => truncate(line, width, ellipsis, lineWidth),
    wrap: (text, width) => linesOf(text).flatMap((paragraph) => wrap(paragraph, width, lineWidth)),
    shrink(text, width) {
      if (font.width(text) <= width) return font;
      // Hinting keeps widths from being in proportion to the size, so sizes are tried.
      const fitting = largestFitting(Math.floor(size), (tried) => owner.resize(tried).width(text) <= width);
      return owner.resize(Math.max(1, fitting));
    },
  };
  return font;
}
