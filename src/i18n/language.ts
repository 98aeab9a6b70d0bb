export interface Language {
  /** A BCP 47 tag, such as `pt-BR`. */
  readonly code: string;
  readonly direction: "ltr" | "rtl";
  /** The translation of an English message, in the plural form for `count`; undefined if there is none. */
  readonly lookUp?: (message: string, context?: string, count?: number) => string | undefined;
}

/** The language that messages are written in. */
export const english: Language = { code: "en", direction: "ltr" };
