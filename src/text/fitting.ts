import { breakable, charactersOf } from "./scripts.ts";

type Measure = (text: string) => number;

/** The largest count from 0 to `most` that fits, given that smaller counts do. */
export function largestFitting(most: number, fits: (count: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function truncate(text: string, width: number, ellipsis: string, measure: Measure): string {
  if (measure(text) <= width) return text;
  const characters = charactersOf(text);
  const cutAt = (count: number): string => characters.slice(0, count).join("").trimEnd() + ellipsis;
  const cut = cutAt(largestFitting(characters.length, (count) => measure(cutAt(count)) <= width));
  return measure(cut) <= width ? cut : "";
}

/** Cuts a word that is wider than a line between its characters. */
function splitWord(word: string, fits: (text: string) => boolean): string[] {
  if (fits(word)) return [word];
  const parts = [""];
  for (const character of charactersOf(word)) {
    const part = parts.at(-1)!;
    if (part === "" || character.trim() === "" || fits(part + character))
      parts[parts.length - 1] += character;
    else parts.push(character);
  }
  return parts;
}

export function wrap(paragraph: string, width: number, measure: Measure): string[] {
  const fits = (line: string): boolean => measure(line.trimEnd()) <= width;
  const lines: string[] = [];
  let line = "";
  for (const word of breakable(paragraph)) {
    if (fits(line + word)) {
      line += word;
      continue;
    }
    if (line !== "") lines.push(line);
    lines.push(...splitWord(word, fits));
    line = lines.pop()!;
  }
  return [...lines, line].map((text) => text.trimEnd());
}
