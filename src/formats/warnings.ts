import { fileWarning, quote, type FileWarning, type FilePosition } from "./file-error.ts";
import { nearestName } from "./nearest-name.ts";
import type { ValueKind } from "./value-kinds.ts";

const MAX_WARNINGS = 500;

/** Collects one file's warnings. */
export class Warnings {
  readonly #list: FileWarning[] = [];
  readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  inFileOrder(): FileWarning[] {
    return this.#list.toSorted((a, b) => a.line - b.line || a.column - b.column);
  }

  add(reason: string, place: FilePosition): void {
    if (this.#list.length > MAX_WARNINGS) return;
    const shown =
      this.#list.length < MAX_WARNINGS ? reason : `warnings past the first ${MAX_WARNINGS} are not listed`;
    this.#list.push(fileWarning(this.file, shown, place));
  }

  unknown(what: string, name: string, known: Iterable<string>, place: FilePosition): void {
    if (this.#list.length > MAX_WARNINGS) return;
    this.add(`unknown ${what} ${quote(name)}; the nearest known is "${nearestName(name, known)}"`, place);
  }

  /** An empty value counts as absent, and a wrong one is skipped with a warning. */
  read<T>(kind: ValueKind<T>, name: string, written: string, place: FilePosition): T | undefined {
    const trimmed = written.trim();
    if (trimmed === "") return undefined;
    const value = kind.read(trimmed);
    if (value === undefined)
      this.add(`${name} ${quote(trimmed)} is ignored: expected ${kind.expected}`, place);
    return value;
  }
}
