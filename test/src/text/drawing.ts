import { onTestFinished } from "vitest";
import type { Faces, Font } from "../../../src/text/index.ts";

export const samples = {
  latin: "AVATAR To office 1:23.45",
  accents: "Zażółć gęślą jaźń e\u0301",
  cyrillic: "Победа в гонке",
  japanese: "「レース」を始める。",
  arabic: "ابدأ السباق الآن",
  mixed: "Lap 3 من السباق (final)",
  hindi: "दौड़ शुरू करें क्षत्रिय",
  thai: "เริ่มการแข่งขัน",
  emoji: "Go 👨‍👩‍👧 🇵🇱 👍🏽",
};

export function disposedAfterTest<Name extends string>(faces: Faces<Name>): Faces<Name> {
  onTestFinished(() => faces.dispose());
  return faces;
}

export function picture(width: number, height: number, draw: (context: CanvasRenderingContext2D) => void) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d", { willReadFrequently: true })!;
  draw(context);
  const { data } = context.getImageData(0, 0, width, height);
  const at = (x: number, y: number) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
  const where = (matches: (pixel: number[]) => boolean) =>
    Array.from({ length: width * height }, (_, index) => ({
      x: index % width,
      y: Math.floor(index / width),
    })).filter(({ x, y }) => matches(at(x, y)));
  const boundsOf = (matches = (pixel: number[]) => pixel[3]! > 64) => {
    const points = where(matches);
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    return {
      left: Math.min(...xs),
      right: Math.max(...xs) + 1,
      top: Math.min(...ys),
      bottom: Math.max(...ys) + 1,
    };
  };
  return { data, at, where, boundsOf };
}

/** The text as the page lays it out. */
export function inPage(text: string, font: Font, width?: number): HTMLElement {
  const element = Object.assign(document.createElement("div"), { textContent: text, dir: "auto" });
  element.style.cssText = `position: fixed; left: 0; top: 0; font: ${font.css}; overflow-wrap: anywhere`;
  // Chromium kerns kana in a page but not on a canvas.
  if (text === samples.japanese) element.style.fontKerning = "none";
  element.style.width = width ? `${width}px` : "max-content";
  document.body.append(element);
  onTestFinished(() => element.remove());
  return element;
}
