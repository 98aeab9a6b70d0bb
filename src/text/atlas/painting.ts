import { makeCanvas } from "../canvas.ts";
import type { Font, Ink } from "../font.ts";
import { directionOf } from "../scripts.ts";
import type { TextStyle } from "./text-style.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** Something to paint around an origin. */
export interface Shape {
  ink: Ink;
  fill(context: Context): void;
  stroke(context: Context): void;
}

/** One of the passes in which text is drawn. They are separate so that no letter's outline covers its neighbour. */
export interface Pass {
  key: string;
  x: number;
  y: number;
  /** How far it reaches beyond a shape's ink. */
  reach: number;
  paint(context: Context, shape: Shape): void;
}

export const textShape = (text: string, font: Font): Shape => {
  const prepared = (context: Context): Context =>
    Object.assign(context, {
      font: font.css,
      direction: directionOf(text),
      textAlign: "left",
      fontKerning: "normal",
    });
  return {
    ink: font.ink(text),
    fill: (context) => prepared(context).fillText(text, 0, 0),
    stroke: (context) => prepared(context).strokeText(text, 0, 0),
  };
};

export const barShape = (width: number, height: number): Shape => ({
  ink: { left: 0, right: width, top: 0, bottom: height },
  fill: (context) => context.fillRect(0, 0, width, height),
  stroke: (context) => context.strokeRect(0, 0, width, height),
});

/** The shape grown by `spread`, in one colour: emoji too, which ignore the fill style. */
function paintSilhouette(context: Context, shape: Shape, spread: number, color: string): void {
  if (spread > 0) shape.stroke(Object.assign(context, { lineWidth: 2 * spread, lineJoin: "round" }));
  shape.fill(context);
  context.resetTransform();
  context.globalCompositeOperation = "source-in";
  context.fillStyle = color;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
}

// Safari's canvas has no blur filter, so the shape is drawn out of sight and only its shadow falls on the canvas.
function blurInPlace(context: Context, blur: number, color: string): void {
  const { width, height } = context.canvas;
  const sharp = makeCanvas(width, height);
  sharp.drawImage(context.canvas, 0, 0);
  context.reset();
  Object.assign(context, { shadowBlur: blur, shadowColor: color, shadowOffsetX: width });
  context.drawImage(sharp.canvas, -width, 0);
}

/** From the lowest to the highest. */
export function passesOf({ color = "#fff", outline, shadow }: TextStyle): Pass[] {
  const spread = Math.max(0, outline?.width ?? 0);
  const passes: Pass[] = [];
  if (shadow) {
    const blur = Math.max(0, shadow.blur ?? 0);
    passes.push({
      key: `shadow ${spread} ${blur} ${shadow.color}`,
      x: shadow.x,
      y: shadow.y,
      reach: spread + 1.5 * blur,
      paint(context, shape) {
        paintSilhouette(context, shape, spread, "#000");
        blurInPlace(context, blur, shadow.color);
      },
    });
  }
  if (outline && spread > 0) {
    const paint: Pass["paint"] = (context, shape) => paintSilhouette(context, shape, spread, outline.color);
    passes.push({ key: `outline ${spread} ${outline.color}`, x: 0, y: 0, reach: spread, paint });
  }
  const paint: Pass["paint"] = (context, shape) => shape.fill(Object.assign(context, { fillStyle: color }));
  return [...passes, { key: color, x: 0, y: 0, reach: 0, paint }];
}

const LARGEST_SIDE = 16_384;

/** Paints one pass of a shape on a new canvas, whose corner is `left` and `top` from the shape's origin. */
export function paint(shape: Shape, pass: Pass): { canvas: OffscreenCanvas; left: number; top: number } {
  const margin = pass.reach + 1;
  const [left, top] = [Math.floor(shape.ink.left - margin), Math.floor(shape.ink.top - margin)];
  const width = Math.ceil(shape.ink.right + margin) - left;
  const height = Math.ceil(shape.ink.bottom + margin) - top;
  if (!(Math.max(width, height) <= LARGEST_SIDE)) {
    throw new RangeError(
      `Text that is drawn whole measures ${width} × ${height} pixels; the limit is ${LARGEST_SIDE}`,
    );
  }
  const context = makeCanvas(width, height);
  context.translate(-left, -top);
  pass.paint(context, shape);
  return { canvas: context.canvas, left, top };
}
