import { createContext, useContext, type Accessor } from "solid-js";
import { english, type Language } from "./language.ts";

type Values = Readonly<Record<string, string | number>>;

export interface Translate {
  /** Translates a message and fills its `{name}` placeholders. */
  (message: string, values?: Values): string;
  /** Picks the plural form for `count`, which also fills `{count}`. */
  plural(one: string, other: string, count: number, values?: Values): string;
  /** Tells apart messages that are the same in English: `t.context("verb")("Host")`. */
  context(context: string): Translate;
}

export const LanguageContext = createContext<Accessor<Language>>(() => english);

const fill = (text: string, values?: Values): string =>
  values
    ? text.replace(/\{(\w+)\}/g, (whole, name: string) =>
        Object.hasOwn(values, name) ? String(values[name]) : whole,
      )
    : text;

/** `useTranslate` for code outside a component, such as a game's HUD. */
export function makeTranslate(language: () => Language, context?: string): Translate {
  const t: Translate = (message, values) => fill(language().lookUp?.(message, context) ?? message, values);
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
