const sameText = (a: string, b: string, ignoreCase: boolean): boolean =>
  a === b || (ignoreCase && a.toLowerCase() === b.toLowerCase());

export const standsAt = (source: string, offset: number, text: string, ignoreCase: boolean): boolean =>
  sameText(source.slice(offset, offset + text.length), text, ignoreCase);

/** Whether an offset falls between two letters or digits. */
export function isInsideWord(source: string, offset: number): boolean {
  const inside = /(?<=[\p{L}\p{N}_])[\p{L}\p{N}_]/uy;
  inside.lastIndex = offset;
  return inside.test(source);
}

export const quoted = (word: string): string => `"${word}"`;

export interface SpelledWord {
  word: string;
  end: number;
}

/** The listed words that stand at an offset, bare or in quotes. More than one means an ambiguity. */
export function wordsAt(source: string, offset: number, words: readonly string[]): SpelledWord[] {
  const spelled = (spell: (word: string) => string, ignoreCase: boolean): SpelledWord[] =>
    words
      .filter((word) => standsAt(source, offset, spell(word), ignoreCase))
      .map((word) => ({ word, end: offset + spell(word).length }))
      .filter(({ end }) => !isInsideWord(source, end));
  const inQuotes = spelled(quoted, false);
  if (inQuotes.length > 0) return inQuotes;
  return [...spelled(quoted, true), ...spelled((word) => word, true)];
}
