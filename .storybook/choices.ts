import {
  defaultSkin,
  english,
  highContrastSkin,
  lightSkin,
  readLanguage,
  type Language,
  type Skin,
} from "solid-paddock";
import arabic from "solid-paddock/locales/ar.po?raw";
import german from "solid-paddock/locales/de.po?raw";

export const skins: Record<string, { title: string; skin: Skin }> = {
  default: { title: "Default skin", skin: defaultSkin },
  light: { title: "Light skin", skin: lightSkin },
  contrast: { title: "High contrast", skin: highContrastSkin },
};

export const languages: Record<string, { title: string; language: Language }> = {
  en: { title: "English", language: english },
  de: { title: "Deutsch", language: readLanguage(german, "de.po") },
  ar: { title: "العربية", language: readLanguage(arabic, "ar.po") },
};
