/** A drawing surface that exists in pages and in workers alike. */
export function makeCanvas(
  width: number,
  height: number,
  settings?: CanvasRenderingContext2DSettings,
): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext("2d", settings)!;
}
