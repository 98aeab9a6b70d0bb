import { FirstPass, type Syntax } from "./first-pass.ts";
import { isInsideWord } from "./spelling.ts";

/** One way to finish or continue what has been typed. */
export interface Completion {
  /** The terminal or listed word, to show in a menu. */
  text: string;
  /** The whole source with it filled in. */
  source: string;
}

export function completions(syntax: Syntax, source: string): Completion[] {
  const found = new Map<string, Completion>();
  new FirstPass(syntax, source, (start, text) => {
    const before = source.slice(0, start);
    const filled = isInsideWord(before + text.replace(/^"/, ""), start) ? `${before} ${text}` : before + text;
    found.set(filled, { text, source: filled });
  }).run();
  return [...found.values()];
}
