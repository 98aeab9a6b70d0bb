import fc from "fast-check";
import { expect, test } from "vitest";
import { trace, type Contour } from "../../../src/text/bitmap/trace.ts";

/** Negative for a hole. */
const areaOf = (contour: Contour) =>
  contour.reduce((sum, [x, y], index) => {
    const [beforeX, beforeY] = contour.at(index - 1)!;
    return sum + (beforeX * y - x * beforeY) / 2;
  }, 0);

test("the outlines of hard pixels enclose exactly those pixels, holes and touching corners included", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 255), { minLength: 42, maxLength: 42 }), (pixels) => {
      const contours = trace({ width: 7, height: 6, values: Uint8Array.from(pixels) });
      expect(contours.reduce((sum, contour) => sum + areaOf(contour), 0)).toBe(pixels.filter(Boolean).length);
    }),
    { seed: 11 },
  );
});
