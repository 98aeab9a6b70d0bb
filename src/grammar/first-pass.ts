import type { Expression, Rules } from "./expression.ts";
import { FurthestFailure, mismatchAt, type Expectation, type Mismatch } from "./mismatch.ts";
import { isInsideWord, quoted, standsAt, wordsAt } from "./spelling.ts";
import { joinPieces, type GrammarToken, type Piece, type Pieces } from "./token.ts";

/** A verified grammar, with its settings. */
export interface Syntax {
  start: string;
  rules: Rules;
  /** Rules that match exactly one character, such as <letter>. It becomes part of the label of the rule that uses them. */
  characterRules: ReadonlySet<string>;
  words: ReadonlyMap<string, () => readonly string[]>;
  ignoreCase: boolean;
  wholeWords: boolean;
  /** Sticky; matches what may lie between two tokens. */
  gap: RegExp;
}

/** The tokens of a source that fits the grammar, or why it does not. */
export type CheckResult = { ok: true; tokens: GrammarToken[] } | { ok: false; error: Mismatch };

/** Told of each terminal or listed word that the source ends in the middle of, or just before. */
export type Suggest = (start: number, text: string) => void;

interface Cursor {
  offset: number;
  /** A character from a set would go on with the current label. */
  inLabel?: boolean;
  /** After `@`: the next token starts right here. */
  unspaced?: boolean;
}

interface Match extends Cursor {
  pieces: Pieces;
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const NUMERAL = /[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/iy;
// Well inside the call stack of every engine.
const MAX_DEPTH = 1000;

/** Recursive descent with ordered choice. Each rule's result is remembered, so backtracking stays cheap. */
export class FirstPass {
  readonly #syntax: Syntax;
  readonly #source: string;
  readonly #suggest: Suggest | undefined;
  readonly #failure = new FurthestFailure();
  readonly #remembered = new Map<string, Match | undefined>();
  #lookingAhead = false;
  #depth = 0;
  #tooDeepAt: number | undefined;

  constructor(syntax: Syntax, source: string, suggest?: Suggest) {
    this.#syntax = syntax;
    this.#source = source;
    this.#suggest = suggest;
  }

  run(): CheckResult {
    const { start } = this.#syntax;
    const match = this.#rule(start, { offset: 0 }, start);
    if (this.#tooDeepAt !== undefined) {
      const expected: Expectation[] = [{ kind: "less-nesting", text: "" }];
      return { ok: false, error: mismatchAt(this.#source, this.#tooDeepAt, expected) };
    }
    if (match) {
      const end = this.#skipGap(match.offset);
      if (end === this.#source.length) return { ok: true, tokens: joinPieces(match.pieces) };
      this.#fail(end, { kind: "end", text: "" });
    }
    return { ok: false, error: mismatchAt(this.#source, this.#failure.offset, this.#failure.expected) };
  }

  /** `owner` is the rule that gives its name to a label that starts here. */
  #match(expression: Expression, from: Cursor, owner: string): Match | undefined {
    if (this.#depth === MAX_DEPTH) this.#tooDeepAt ??= from.offset;
    if (this.#tooDeepAt !== undefined) return undefined;
    this.#depth++;
    const match = this.#matchByKind(expression, from, owner);
    this.#depth--;
    return match;
  }

  #matchByKind(expression: Expression, from: Cursor, owner: string): Match | undefined {
    switch (expression.kind) {
      case "choice":
        return this.#choice(expression, from, owner);
      case "sequence":
        return this.#sequence(expression, from, owner);
      case "optional":
        return this.#match(expression.item, from, owner) ?? { ...from, pieces: [] };
      case "repeat":
        return this.#repeat(expression, from, owner);
      case "not":
        return this.#not(expression, from, owner);
      case "unspaced":
        return this.#unspaced(expression, from, owner);
      case "insert":
        return this.#insert(expression, from, owner);
      case "terminal":
        return this.#terminal(expression, from);
      case "number":
        return this.#number(expression, from);
      case "set":
        return this.#character(expression, from, owner);
      case "rule":
        return this.#rule(expression.name, from, owner);
    }
  }

  #choice({ options }: Of<"choice">, from: Cursor, owner: string): Match | undefined {
    let first: Match | undefined;
    for (const option of options) {
      const match = this.#match(option, from, owner);
      first ??= match;
      // An option that used up the source may be only the start of a later one: '/me' and '/menu'.
      if (first && !(this.#suggest && first.offset === this.#source.length)) break;
    }
    return first;
  }

  #sequence({ items }: Of<"sequence">, from: Cursor, owner: string): Match | undefined {
    const pieces: Pieces[] = [];
    let cursor = from;
    for (const item of items) {
      const match = this.#match(item, cursor, owner);
      if (!match) return undefined;
      pieces.push(match.pieces);
      cursor = match;
    }
    return { ...cursor, pieces };
  }

  #repeat({ item }: Of<"repeat">, from: Cursor, owner: string): Match {
    const pieces: Pieces[] = [];
    let cursor = from;
    for (let match; (match = this.#match(item, cursor, owner)); cursor = match) pieces.push(match.pieces);
    return { ...cursor, pieces };
  }

  #not({ item, text }: Of<"not">, from: Cursor, owner: string): Match | undefined {
    const outer = this.#lookingAhead;
    this.#lookingAhead = true;
    const found = this.#match(item, from, owner);
    this.#lookingAhead = outer;
    return found ? this.#fail(this.#startOf(from), { kind: "other", text }) : { ...from, pieces: [] };
  }

  #unspaced({ item }: Of<"unspaced">, from: Cursor, owner: string): Match | undefined {
    const match = this.#match(item, { ...from, unspaced: true }, owner);
    return match?.offset === from.offset ? { ...match, unspaced: from.unspaced } : match;
  }

  #insert({ text, item }: Of<"insert">, from: Cursor, owner: string): Match | undefined {
    const match = this.#match(item, { ...from, inLabel: false }, owner);
    const start = this.#startOf(from);
    const inserted: Piece = { kind: "terminal", name: text, text, start, end: start };
    return match && { ...match, pieces: [inserted, match.pieces] };
  }

  #terminal({ text, silent }: Of<"terminal">, from: Cursor): Match | undefined {
    const { ignoreCase, wholeWords } = this.#syntax;
    // Skipping white space first would leave nothing for ' ' to match.
    const start = /^\s/.test(text) ? from.offset : this.#startOf(from);
    const end = start + text.length;
    this.#offer(start, text, ignoreCase);
    if (!standsAt(this.#source, start, text, ignoreCase) || (wholeWords && isInsideWord(this.#source, end))) {
      return this.#fail(start, { kind: "terminal", text });
    }
    const pieces: Pieces = silent ? [] : [{ kind: "terminal", name: text, text, start, end }];
    return { offset: end, pieces };
  }

  #number({ name }: Of<"number">, from: Cursor): Match | undefined {
    const start = (NUMERAL.lastIndex = this.#startOf(from));
    const text = NUMERAL.exec(this.#source)?.[0];
    if (!text || !Number.isFinite(Number(text))) return this.#fail(start, { kind: "number", text: name });
    const end = start + text.length;
    return { offset: end, pieces: [{ kind: "number", name, text, start, end }] };
  }

  #character({ characters, negated }: Of<"set">, from: Cursor, name: string): Match | undefined {
    const continues = from.inLabel;
    const start = continues ? from.offset : this.#startOf(from);
    const [text] = this.#source.slice(start, start + 2);
    if (!text || characters.has(text) === negated) {
      return this.#fail(start, { kind: "label", text: name }, continues);
    }
    const end = start + text.length;
    return { offset: end, inLabel: true, pieces: [{ kind: "label", name, text, start, end, continues }] };
  }

  #rule(name: string, from: Cursor, owner: string): Match | undefined {
    const rule = this.#syntax.rules.get(name);
    if (!rule) return this.#listedWord(name, from);
    if (this.#syntax.characterRules.has(name)) return this.#match(rule.body, from, owner);
    const key = `${name} ${from.offset} ${!from.inLabel} ${!from.unspaced} ${this.#lookingAhead}`;
    if (this.#remembered.has(key)) return this.#remembered.get(key);
    let match = this.#match(rule.body, from, name);
    // A label ends with the rule in which it began.
    if (match?.inLabel && !from.inLabel) match = { ...match, inLabel: false };
    this.#remembered.set(key, match);
    return match;
  }

  #listedWord(name: string, from: Cursor): Match | undefined {
    const start = this.#startOf(from);
    const words = [...new Set(this.#syntax.words.get(name)!())].filter((word) => word !== "");
    if (this.#suggest) this.#offerWords(start, words);
    const found = wordsAt(this.#source, start, words);
    if (found.length === 1) {
      const { word, end } = found[0]!;
      return { offset: end, pieces: [{ kind: "label", name, text: word, start, end }] };
    }
    // To guess between "Ace" and "Ace of spades" could send a private message to the wrong player.
    for (const { word } of found) this.#fail(start, { kind: "terminal", text: quoted(word) });
    return found.length === 0 ? this.#fail(start, { kind: "label", text: name }) : undefined;
  }

  #offerWords(start: number, words: string[]): void {
    for (const word of words) {
      const needsQuotes =
        this.#source[start] === '"' || /\s/.test(word) || wordsAt(word, 0, words).length > 1;
      const spelled = needsQuotes ? quoted(word) : word;
      this.#offer(start, word, true, spelled);
      if (needsQuotes) this.#offer(start, spelled, true);
    }
  }

  #offer(start: number, text: string, ignoreCase: boolean, spelled = text): void {
    if (!this.#suggest || this.#lookingAhead || this.#source.length - start >= text.length) return;
    if (standsAt(text, 0, this.#source.slice(start), ignoreCase)) this.#suggest(start, spelled);
  }

  #fail(offset: number, expectation: Expectation, continuesLabel = false): undefined {
    if (!this.#lookingAhead) this.#failure.note(offset, expectation, continuesLabel);
    return undefined;
  }

  #startOf({ offset, unspaced }: Cursor): number {
    return unspaced ? offset : this.#skipGap(offset);
  }

  #skipGap(offset: number): number {
    const { gap } = this.#syntax;
    gap.lastIndex = offset;
    return offset + gap.exec(this.#source)![0].length;
  }
}
