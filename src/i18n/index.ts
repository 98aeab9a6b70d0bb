export { english, type Language } from "./language.ts";
export {
  makeTranslate,
  useLanguage,
  useTranslate,
  type Translate,
  type TranslationValues,
} from "./translate.ts";
export { loadLanguage, readLanguage } from "./load-language.ts";
