import type { FilePosition } from "../formats/file-error.ts";
import { placeOf } from "./place.ts";

/** One thing that could have stood where the source went wrong. */
export interface Expectation {
  /** `other` is anything but `text`; `less-nesting` means that the depth limit was reached. */
  kind: "terminal" | "number" | "label" | "other" | "end" | "less-nesting";
  /** A terminal's text, or the name of a number, rule or word list. */
  text: string;
}

/** Why the first pass refused a source. */
export interface Mismatch extends FilePosition {
  /** The index in the source at which it went wrong. */
  offset: number;
  /** What could have stood there. */
  expected: Expectation[];
  /** In English: `1:7: expected 'on' or 'off'`. */
  message: string;
}

function inWords({ kind, text }: Expectation): string {
  return {
    terminal: `'${text}'`,
    number: text ? `a number for <${text}>` : "a number",
    label: `<${text}>`,
    other: `something other than ${text}`,
    end: "the end",
    "less-nesting": "less nesting",
  }[kind];
}

export function mismatchAt(source: string, offset: number, expected: Expectation[]): Mismatch {
  const place = placeOf(source, offset);
  const list = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(expected.map(inWords));
  return { ...place, offset, expected, message: `${place.line}:${place.column}: expected ${list}` };
}

/** Keeps the failures that got furthest, since those are nearest to what the writer meant. */
export class FurthestFailure {
  offset = 0;
  readonly #expected = new Map<string, Expectation>();
  /** That the current label could have had more characters. It is reported only if nothing else was expected. */
  #longerLabel: Expectation | undefined;

  note(offset: number, expectation: Expectation, continuesLabel = false): void {
    if (offset < this.offset) return;
    if (offset > this.offset) {
      this.offset = offset;
      this.#expected.clear();
      this.#longerLabel = undefined;
    }
    if (continuesLabel) this.#longerLabel = expectation;
    else this.#expected.set(`${expectation.kind} ${expectation.text}`, expectation);
  }

  get expected(): Expectation[] {
    return this.#expected.size === 0 && this.#longerLabel
      ? [this.#longerLabel]
      : [...this.#expected.values()];
  }
}
