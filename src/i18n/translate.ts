import { createContext, useContext, type Accessor } from "solid-js";
import { english, type Language } from "./language.ts";

/** What to put in place of each `{name}` in a text. */
export type TranslationValues = Readonly<Record<string, string | number>>;

/** The `t` function. A text with no translation stays in English. */
export interface Translate {
  /** Translates a text and fills its `{name}` placeholders. */
  (text: string, values?: TranslationValues): string;
  /** Picks the plural form for `count`, which also fills `{count}`. */
  plural(one: string, other: string, count: number, values?: TranslationValues): string;
  /** Tells apart texts that are the same in English: `t.context("verb")("Host")`. */
  context(context: string): Translate;
}

export const LanguageContext = createContext<Accessor<Language>>(() => english);

const fill = (text: string, values?: TranslationValues): string =>
  values
    ? text.replace(/\{(\w+)\}/g, (whole, name: string) =>
        Object.hasOwn(values, name) ? String(values[name]) : whole,
      )
    : text;

/** `useTranslate` for code outside a component, such as a game's HUD. */
export function makeTranslate(language: () => Language, context?: string): Translate {
  const t: Translate = (text, values) => fill(language().lookUp?.(text, context) ?? text, values);
  t.plural = (one, other, count, values) =>
    fill(language().lookUp?.(one, context, count) ?? (count === 1 ? one : other), { count, ...values });
  t.context = (name) => makeTranslate(language, name);
  return t;
}

/** The language of the nearest `<Paddock>`. */
export const useLanguage = (): Accessor<Language> => useContext(LanguageContext);

/**
 * Called in JSX or a memo, the result follows the language.
 * @example const t = useTranslate(); <Label>{t("Welcome, {name}", { name })}</Label>
 */
export const useTranslate = (): Translate => makeTranslate(useLanguage());
