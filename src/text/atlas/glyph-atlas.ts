import { BoundedCache } from "../bounded-cache.ts";
import { linesOf } from "../font.ts";
import { Pages, type AtlasPage, type Tile } from "./pages.ts";
import { barShape, passesOf, paint, textShape, type Pass, type Shape } from "./painting.ts";
import { piecesOf, type Piece } from "./pieces.ts";
import type { TextStyle } from "./text-style.ts";

/** A rectangle to copy from a page to the screen. All in pixels, from the top left. */
export interface GlyphQuad {
  /** The page to copy from. */
  page: AtlasPage;
  /** The left edge in the page. */
  sourceX: number;
  /** The top edge in the page. */
  sourceY: number;
  /** The left edge on the screen. */
  x: number;
  /** The top edge on the screen. */
  y: number;
  /** The width, in both. */
  width: number;
  /** The height, in both. */
  height: number;
}

/** The options of `makeGlyphAtlas`. */
export interface GlyphAtlasOptions {
  /** The side of a page in pixels: 1,024 unless given. */
  pageSize?: number;
  /** With this many pages full, the one drawn from least recently is emptied: 4 unless given. */
  maxPages?: number;
}

/** Draws text on a canvas from cached pictures of its characters. */
export interface GlyphAtlas {
  /** The canvases that hold the pictures so far. */
  readonly pages: readonly AtlasPage[];
  /** Draws text on a 2D canvas, whose transform, clip and alpha apply. */
  draw(context: CanvasDrawImage, text: string, x: number, y: number, style: TextStyle): void;
  /** The quads to draw, in order, for WebGL. Draw them before the next call, which may reuse their page. */
  layOut(text: string, x: number, y: number, style: TextStyle): GlyphQuad[];
  /** Empties every page. */
  clear(): void;
}

/** A shape and where its origin lies. Shapes are made only if their picture is missing. */
interface Placed {
  key: string;
  shape: () => Shape;
  x: number;
  y: number;
}

const SHARE_BEFORE = { left: 0, center: 0.5, right: 1, top: 0, middle: 0.5, bottom: 1 };

function checkOption(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`The atlas's ${name} must be a whole number from ${min} to ${max}, not ${value}`);
}

/**
 * Pictures of the characters that a HUD has drawn so far, on a few canvases that serve as textures.
 * @example atlas.draw(context, "Lap 2", 20, 20, { font, outline: { width: 2, color: "#000" } });
 */
export function makeGlyphAtlas({ pageSize = 1024, maxPages = 4 }: GlyphAtlasOptions = {}): GlyphAtlas {
  const pages = new Pages<{ tiles: Tile[]; left: number; top: number }>(
    checkOption("pageSize", pageSize, 32, 8192),
    checkOption("maxPages", maxPages, 1, 256),
  );
  const lines = new BoundedCache<Piece[]>(512);

  function place(text: string, x: number, y: number, style: TextStyle): Placed[] {
    const { font, align = "left", baseline = "top", lineHeight = font.lineHeight } = style;
    const fontKey = `${font.revision} ${font.css}\n`;
    const rows = linesOf(text);
    const height = font.lineHeight + (rows.length - 1) * lineHeight;
    const firstBaseline = baseline === "alphabetic" ? y : y + font.ascent - height * SHARE_BEFORE[baseline];
    const thickness = Math.max(1, Math.round(font.size / 16));
    const barOffsets = [
      ...(style.underline ? [0.1 * font.size] : []),
      ...(style.strikethrough ? [-0.3 * font.size] : []),
    ];

    return rows.flatMap((line, row) => {
      const width = font.width(line);
      const left = x - width * SHARE_BEFORE[align];
      const lineY = firstBaseline + row * lineHeight;
      const bars = (width > 0 ? barOffsets : []).map((offset) => ({
        key: `bar ${Math.round(width)} ${thickness}`,
        shape: () => barShape(Math.round(width), thickness),
        x: left,
        y: lineY + offset,
      }));
      const pieces = lines
        .get(fontKey + line, () => piecesOf(line, font))
        .map((piece) => ({
          key: fontKey + piece.text,
          shape: () => textShape(piece.text, font),
          x: left + piece.x,
          y: lineY,
        }));
      return [...bars, ...pieces];
    });
  }

  function quadsOf({ key, shape, x, y }: Placed, pass: Pass): GlyphQuad[] {
    const picture = pages.get(`${pass.key}\n${key}`, (store) => {
      const { canvas, left, top } = paint(shape(), pass);
      return { tiles: store(canvas), left, top };
    });
    // Whole pixels keep the copy as sharp as the picture.
    return picture.tiles.map((tile) => ({
      page: tile.page,
      sourceX: tile.x,
      sourceY: tile.y,
      x: Math.round(x) + Math.round(pass.x) + picture.left + tile.left,
      y: Math.round(y) + Math.round(pass.y) + picture.top + tile.top,
      width: tile.width,
      height: tile.height,
    }));
  }

  function layOut(text: string, x: number, y: number, style: TextStyle): GlyphQuad[] {
    pages.beginUse();
    const shapes = place(text, x, y, style);
    return passesOf(style).flatMap((pass) => shapes.flatMap((shape) => quadsOf(shape, pass)));
  }

  return {
    pages: pages.list,
    layOut,
    draw(context, text, left, top, style) {
      for (const { page, sourceX, sourceY, x, y, width, height } of layOut(text, left, top, style)) {
        context.drawImage(page.canvas, sourceX, sourceY, width, height, x, y, width, height);
      }
    },
    clear: () => pages.clear(),
  };
}
