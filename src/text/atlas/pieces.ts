import type { Font } from "../font.ts";
import { charactersOf, isJoined, isReordered } from "../scripts.ts";

/** Text that is drawn as one picture, `x` pixels along its line. */
export interface Piece {
  text: string;
  x: number;
}

// Most Latin fonts join these.
const LIGATURE = /^(f[fil]|ff[il])$/;

function partsOf(word: string): string[] {
  if (isJoined(word)) return [word];
  const parts: string[] = [];
  for (const character of charactersOf(word)) {
    if (LIGATURE.test(parts.at(-1) + character)) parts[parts.length - 1] += character;
    else parts.push(character);
  }
  return parts;
}

/** Cuts a line as finely as its script allows, so that a changing number needs no new pictures. */
export function piecesOf(line: string, font: Font): Piece[] {
  // Only the browser knows the order of mixed directions.
  if (isReordered(line)) return [{ text: line, x: 0 }];
  let before = "";
  return line
    .split(/( +)/)
    .flatMap(partsOf)
    .flatMap((text) => {
      before += text;
      // The width up to and including the piece, less the piece's own, includes its kerning with the one before.
      return text.trim() === "" ? [] : { text, x: font.width(before) - font.width(text) };
    });
}
