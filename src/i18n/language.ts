/** A language for `<Paddock language>`. `loadLanguage` makes one from gettext files. */
export interface Language {
  /** A BCP 47 tag, such as `pt-BR`. */
  readonly code: string;
  /** "rtl" mirrors layout, arrows and navigation. */
  readonly direction: "ltr" | "rtl";
  /** The translation of an English text, in the plural form for `count`; undefined if there is none. */
  readonly lookUp?: (text: string, context?: string, count?: number) => string | undefined;
}

/** The language that texts are written in, and the default. */
export const english: Language = { code: "en", direction: "ltr" };
