/** How one kind of attribute is read. `read` gets trimmed text and gives `undefined` for a wrong value. */
export interface ValueKind<T> {
  expected: string;
  read(text: string): T | undefined;
}

/** The values that a table of kinds yields. */
export type ValuesOf<Kinds> = {
  [Name in keyof Kinds]?: Kinds[Name] extends ValueKind<infer T> ? T : never;
};

const LARGEST_NUMBER = 1_000_000_000;

export const text: ValueKind<string> = { expected: "text", read: (value) => value };

export const decimal: ValueKind<number> = {
  expected: "a number, such as 12 or 0.5, of at most a billion",
  read(value) {
    const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value) ? Number(value) : NaN;
    // Adding 0 turns -0 into 0.
    return Math.abs(number) <= LARGEST_NUMBER ? number + 0 : undefined;
  },
};

/** Both games cut a fraction off. */
export const integer: ValueKind<number> = {
  expected: "a whole number of at most a billion",
  read(value) {
    const number = decimal.read(value);
    return number === undefined ? undefined : Math.trunc(number) + 0;
  },
};

export const atLeast = (least: number, kind: ValueKind<number>): ValueKind<number> => ({
  expected: `a number from ${least} up`,
  read(value) {
    const number = kind.read(value);
    return number !== undefined && number >= least ? number : undefined;
  },
});

export const flag: ValueKind<boolean> = {
  expected: "true, false, yes or no",
  read: (value) => (/^(true|yes)$/i.test(value) ? true : /^(false|no)$/i.test(value) ? false : undefined),
};

export const oneOf = <const Word extends string>(...words: Word[]): ValueKind<Word> => ({
  expected: `one of ${words.join(", ")}`,
  read: (value) => words.find((word) => word === value.toLowerCase()),
});

/** A menu file never names an address or a file outside its game's folder. */
export const assetPath: ValueKind<string> = {
  expected: "a path inside the asset folder",
  read(value) {
    const parts = value.split(/[\\/]+/).filter((part) => part !== ".");
    return parts[0] && !parts.includes("..") && !/[:\p{Cc}]/u.test(value) ? parts.join("/") : undefined;
  },
};
