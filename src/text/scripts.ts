export type TextDirection = "ltr" | "rtl";

// The blocks that Unicode sets aside for right-to-left scripts, and the controls that reorder text.
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}\u200f\u202b\u202e\u2067]/u;
const JOINING_LETTER =
  /(?![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Common}])\p{L}/u;

/** Whether the browser may put some of the text in another order than it is stored in. */
export const isReordered = (text: string): boolean => RIGHT_TO_LEFT.test(text);

/** Whether some letter may change shape with its neighbours, as in Arabic and the scripts of India. */
export const isJoined = (text: string): boolean => JOINING_LETTER.test(text);

/** The direction of the first letter, as with `dir="auto"`. */
export const directionOf = (text: string): TextDirection =>
  isReordered(/[\p{L}\u200e\u200f]/u.exec(text)?.[0] ?? "") ? "rtl" : "ltr";

let graphemes: Intl.Segmenter | undefined;
let words: Intl.Segmenter | undefined;

/** What a reader calls characters: a letter with its accents, or a whole emoji. */
export const charactersOf = (text: string): string[] =>
  Array.from((graphemes ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);

const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const IDEOGRAPHIC = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\uff00-\uffef]/u;
const NEVER_FIRST = /^[\s\p{Pe}\p{Pf}.,!?:;%…、。，．！？：；・々]/u;
const NEVER_LAST = /[\p{Ps}\p{Pi}\u00a0\u202f\u2060]$/u;

function mayBreak(before: string, after: string): boolean {
  if (/[ \t\u200b\u3000]$/.test(before)) return !/^[\s!?:;]/.test(after);
  if (NEVER_FIRST.test(after) || NEVER_LAST.test(before)) return false;
  if (/\p{L}[-‐–—]$/u.test(before)) return true;
  const edge = before.slice(-2) + after.slice(0, 2);
  return IDEOGRAPHIC.test(edge) || UNSPACED.test(edge);
}

/** The text cut wherever a line may end. Spaces stay with the piece before them. */
export function breakable(text: string): string[] {
  const pieces: string[] = [];
  words ??= new Intl.Segmenter(undefined, { granularity: "word" });
  for (const { segment } of words.segment(text)) {
    for (const part of IDEOGRAPHIC.test(segment) ? charactersOf(segment) : [segment]) {
      const last = pieces.at(-1);
      if (last === undefined || mayBreak(last, part)) pieces.push(part);
      else pieces[pieces.length - 1] = last + part;
    }
  }
  return pieces;
}
