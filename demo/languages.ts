import { english, loadLanguage, type Language } from "solid-paddock";
import paddockArabic from "solid-paddock/locales/ar.po?url";
import paddockGerman from "solid-paddock/locales/de.po?url";
import arabic from "./locales/ar.po?url";
import german from "./locales/de.po?url";

/** Each in its own words, so that a player finds theirs in any language. */
export const languages = {
  en: { name: "English", greeting: "Hello" },
  de: { name: "Deutsch", greeting: "Hallo" },
  ar: { name: "العربية", greeting: "مرحبًا" },
};

export type LanguageId = keyof typeof languages;
export const languageIds = Object.keys(languages) as LanguageId[];

export const preferredLanguage = (): LanguageId =>
  navigator.languages.flatMap((tag) => languageIds.filter((id) => tag.split("-")[0] === id))[0] ?? "en";

export async function loadLanguages(): Promise<Record<LanguageId, Language>> {
  const [de, ar] = await Promise.all([
    loadLanguage(german, paddockGerman),
    loadLanguage(arabic, paddockArabic),
  ]);
  return { en: english, de, ar };
}
