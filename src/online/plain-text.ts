// Controls, line breaks, and the overrides that would turn the text around them backwards.
const layoutControls = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;
// No script stacks more marks than this; a taller stack only paints over other lines.
const excessMarks = /(\p{M}{4})\p{M}+/gu;

/** A player's words as one tidy line. */
export const plainText = (text: string): string =>
  text.replace(layoutControls, " ").replace(excessMarks, "$1").replace(/\s+/g, " ").trim();
