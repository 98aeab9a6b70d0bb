/** A position in a file, counted from 1. */
export interface FilePosition {
  /** The line, from 1. */
  line: number;
  /** The column, from 1. */
  column: number;
}

/** Something in a file that was skipped or replaced; the rest of the file was read. */
export interface FileWarning extends FilePosition {
  /** The file's name or address. */
  file: string;
  /** What is wrong, without the position. */
  reason: string;
  /** `file:line:column: reason` */
  message: string;
}

// Errors quote the file and are printed in terminals, where control characters would act.
const withoutControls = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");

const describe = (file: string, reason: string, place?: FilePosition): string =>
  withoutControls(place ? `${file}:${place.line}:${place.column}: ${reason}` : `${file}: ${reason}`);

/** A file that cannot be read. The message is `file:line:column: reason`. */
export class FileError extends Error {
  /** Always "FileError". */
  override readonly name = "FileError";
  /** The file's name or address. */
  readonly file: string;
  /** What is wrong, without the position. */
  readonly reason: string;
  /** The line, from 1. Absent when the fault is the whole file's, such as its size. */
  readonly line: number | undefined;
  /** The column, from 1. */
  readonly column: number | undefined;

  constructor(file: string, reason: string, place?: FilePosition) {
    super(describe(file, reason, place));
    this.file = file;
    this.reason = reason;
    this.line = place?.line;
    this.column = place?.column;
  }
}

export function fileWarning(file: string, reason: string, { line, column }: FilePosition): FileWarning {
  return { file, reason, line, column, message: describe(file, reason, { line, column }) };
}

/** A value from a file, shortened to suit a message. */
export const quote = (value: string): string => `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`;

/** Turns offsets into `text` into lines and columns. */
export function makeLocator(text: string): (offset: number) => FilePosition {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  };
}
