import { FileError, quote } from "../formats/file-error.ts";
import type { PoFile } from "../formats/po.ts";
import { directionOf } from "../text/scripts.ts";
import type { Language } from "./language.ts";

const RIGHT_TO_LEFT_SCRIPT = /^(Adlm|Arab|Aran|Gara|Hebr|Mand|Mend|Nkoo|Rohg|Samr|Syr[cejn]|Thaa|Yezi)$/;
const SCRIPT_OF_MODIFIER = new Map([
  ["latin", "Latn"],
  ["cyrillic", "Cyrl"],
  ["devanagari", "Deva"],
  ["arabic", "Arab"],
]);

/** From gettext's `sr_RS.UTF-8@latin` to `sr-Latn-RS`. */
function parseLocale(name: string): Intl.Locale | undefined {
  const [, tag = "", modifier = ""] = /^([a-z]{2,3}(?:[-_]\w+)*)(?:\.[\w-]+)?(?:@(\w+))?$/i.exec(name) ?? [];
  try {
    return new Intl.Locale(tag.replaceAll("_", "-"), {
      script: SCRIPT_OF_MODIFIER.get(modifier.toLowerCase()),
    });
  } catch {
    return undefined;
  }
}

/** False for what only looks like a code, such as a template's `ll_CC` or the `app` of `app.po`. */
const isKnown = ({ language }: Intl.Locale): boolean =>
  new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(language ?? "und") !== undefined;

/** What may follow the language in a path: a script, a region and a modifier. */
const SUBTAGS = String.raw`(?:[-_][A-Z][a-z]{3})?(?:[-_](?:[A-Za-z]{2}|\d{3}))?(?:@\w+)?`;

/** The places where a path names a language, likeliest first. Many three-letter words are codes by chance. */
const CODE_IN_PATH = [
  // fr.po, and fr-Bx3k9aQ2.po as a bundler renames it
  String.raw`(?:^|/)([A-Za-z]{2,3}${SUBTAGS})(?:-(?![a-z]{8})[\w-]{8})?\.[Pp][Oo]$`,
  // game.fr.po, game_pt_BR.po
  String.raw`[._-]([a-z]{2}${SUBTAGS})\.[Pp][Oo]$`,
  // fr/LC_MESSAGES/game.po, fr/game.po
  String.raw`(?:^|/)([a-z]{2,3}${SUBTAGS})/LC_MESSAGES/[^/]+$`,
  String.raw`(?:^|/)([a-z]{2}${SUBTAGS})/[^/]+$`,
];

function localesInPath(file: string): (Intl.Locale | undefined)[] {
  const path = file
    .replace(/[?#].*/, "")
    .replaceAll("\\", "/")
    .replaceAll("%40", "@");
  return CODE_IN_PATH.map((pattern) => parseLocale(new RegExp(pattern).exec(path)?.[1] ?? ""));
}

/** The `Language` header if it holds a code. Otherwise, as with `Language: French`, the file's name tells. */
function localeOf({ headers }: PoFile, file: string): Intl.Locale {
  const header = headers.get("language");
  const inHeader = parseLocale(header?.value ?? "");
  const inPath = localesInPath(file);
  // A browser does not know the name of every language, so a well-formed code is still taken last.
  const locale = [inHeader, ...inPath].find((each) => each && isKnown(each)) ?? inHeader ?? inPath[0];
  if (locale) return locale;
  const found = header?.value ? `${quote(header.value)} is not a language code` : "the language is not named";
  const wayOut = 'give the header a line such as "Language: pt_BR", or name the file pt_BR.po';
  throw new FileError(file, `${found}; ${wayOut}`, header?.place);
}

/** Kurdish, Punjabi and others are written in several scripts, so the translations count for more than the code. */
function isRightToLeft({ messages }: PoFile, locale: Intl.Locale): boolean {
  if (RIGHT_TO_LEFT_SCRIPT.test(locale.maximize().script ?? "")) return true;
  const texts = messages.map(({ translations }) => translations[0]?.replace(/\{\w+\}/g, "")).filter(Boolean);
  return !locale.script && texts.filter((text) => directionOf(text!) === "rtl").length > texts.length / 2;
}

/** Which language a catalog is in, and which way it is written. */
export function identifyLanguage(po: PoFile, file: string): Language {
  const locale = localeOf(po, file);
  return { code: locale.toString(), direction: isRightToLeft(po, locale) ? "rtl" : "ltr" };
}
