import { largestFitting } from "./fitting.ts";
import { charactersOf, directionOf, isJoined, isReordered } from "./scripts.ts";

/** Canvases do not tell where reordered or joined characters went, but a page does. */
function characterAtInDom(text: string, x: number, font: string): number {
  if (typeof document === "undefined") {
    throw new Error(
      "characterAt() needs a page for right-to-left and joined scripts; call it outside the worker",
    );
  }
  const line = document.createElement("span");
  line.style.cssText = "all: initial; position: fixed; visibility: hidden; white-space: pre";
  Object.assign(line.style, { font, direction: directionOf(text) });
  const node = line.appendChild(document.createTextNode(text));
  document.documentElement.append(line);
  try {
    const place = line.getBoundingClientRect().left + x;
    const range = document.createRange();
    let index = 0;
    for (const { length } of charactersOf(text)) {
      range.setStart(node, index);
      range.setEnd(node, index + length);
      if ([...range.getClientRects()].some(({ left, right }) => place >= left && place < right)) return index;
      index += length;
    }
    return -1;
  } finally {
    line.remove();
  }
}

export function characterAt(
  text: string,
  x: number,
  font: string,
  measure: (text: string) => number,
): number {
  if (!(x >= 0 && x < measure(text))) return -1;
  if (isReordered(text) || isJoined(text)) return characterAtInDom(text, x, font);
  const characters = charactersOf(text);
  const before = (count: number): string => characters.slice(0, count).join("");
  // The width up to and including a character, less its own, includes its kerning with the one before.
  const startOf = (count: number): number => measure(before(count + 1)) - measure(characters[count]!);
  return before(largestFitting(characters.length - 1, (count) => startOf(count) <= x)).length;
}
