/** What the first pass hands to the second. */
export interface GrammarToken {
  /** A fixed word of the grammar, a `<#number>`, or text that a rule or word list matched. */
  kind: "terminal" | "number" | "label";
  /** A terminal's text, a number's name, or the rule or word list that a label came from. */
  name: string;
  /** Terminals and listed words are spelled as they were defined, whatever case was typed. */
  text: string;
  /** The index in the source of its first character. */
  start: number;
  /** The index after its last. */
  end: number;
}

/** One character of a label, when `continues` says that it belongs to the token before it. */
export interface Piece extends GrammarToken {
  continues?: boolean;
}

/** Nested, so that a remembered match is reused without being copied. */
export type Pieces = readonly (Piece | Pieces)[];

export function joinPieces(pieces: Pieces, tokens: GrammarToken[] = []): GrammarToken[] {
  for (const piece of pieces) {
    if (!("kind" in piece)) {
      joinPieces(piece, tokens);
      continue;
    }
    const { continues, ...token } = piece;
    const last = tokens.at(-1);
    if (continues && last?.kind === "label") {
      last.text += token.text;
      last.end = token.end;
    } else tokens.push(token);
  }
  return tokens;
}
