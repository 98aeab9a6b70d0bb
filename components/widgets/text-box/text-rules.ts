/** What a `<TextBox>` accepts, and whether it shows it. */
export interface TextRules {
  /** Hides what is typed. */
  password?: boolean;
  /** The longest text, in UTF-16 units, as the browser counts. */
  maxLength?: number;
  /** A pattern that each character must match, or a function from the typed text to the text to keep. */
  filter?: RegExp | ((text: string) => string);
}

export function applyRules(text: string, { filter, maxLength = Infinity }: TextRules): string {
  let kept = "";
  for (const character of typeof filter === "function" ? filter(text) : text) {
    if (filter instanceof RegExp && character.search(filter) < 0) continue;
    if (kept.length + character.length > maxLength) break;
    kept += character;
  }
  return kept;
}
