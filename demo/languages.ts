import { english, readLanguage, type Language } from "solid-paddock";
// Bundled rather than fetched with `loadLanguage`, so that the loading screen has them too.
import paddockArabic from "solid-paddock/locales/ar.po?raw";
import paddockGerman from "solid-paddock/locales/de.po?raw";
import arabic from "./locales/ar.po?raw";
import german from "./locales/de.po?raw";

/** The game's own messages, and Paddock's behind them. */
function combine(file: string, ownText: string, paddockText: string): Language {
  const [own, paddock] = [readLanguage(ownText, file), readLanguage(paddockText, file)];
  return { ...own, lookUp: (...message) => own.lookUp?.(...message) ?? paddock.lookUp?.(...message) };
}

/** Each in its own words, so that a player finds theirs in any language. */
export const languages = {
  en: { name: "English", greeting: "Hello", language: english },
  de: { name: "Deutsch", greeting: "Hallo", language: combine("de.po", german, paddockGerman) },
  ar: { name: "العربية", greeting: "مرحبًا", language: combine("ar.po", arabic, paddockArabic) },
};

export type LanguageId = keyof typeof languages;
export const languageIds = Object.keys(languages) as LanguageId[];

export const preferredLanguage = (): LanguageId =>
  navigator.languages.flatMap((tag) => languageIds.filter((id) => tag.split("-")[0] === id))[0] ?? "en";
