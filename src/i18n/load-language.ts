import type { FileSource } from "../formats/decode-text.ts";
import { fetchFile, fileName } from "../formats/fetch-file.ts";
import { FileError, quote } from "../formats/file-error.ts";
import { MAX_PO_BYTES, readPo, type PoFile } from "../formats/po.ts";
import type { Language } from "./language.ts";
import { compilePluralRule } from "./plural-rule.ts";

const RIGHT_TO_LEFT_SCRIPTS = ["Adlm", "Arab", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"];
const SCRIPT_OF_MODIFIER: Record<string, string> = { latin: "Latn", cyrillic: "Cyrl", devanagari: "Deva" };

/** From gettext's `sr_RS.UTF-8@latin` to `sr-Latn-RS`. */
function parseLocale(name: string): Intl.Locale | undefined {
  const [, tag = "", modifier = ""] = /^([a-z]{2,3}(?:[-_]\w+)*)(?:\.[\w-]+)?(?:@(\w+))?$/i.exec(name) ?? [];
  try {
    const script = Object.entries(SCRIPT_OF_MODIFIER).find(
      ([known]) => known === modifier.toLowerCase(),
    )?.[1];
    return new Intl.Locale(tag.replaceAll("_", "-"), { script });
  } catch {
    return undefined;
  }
}

function localeOf({ headers }: PoFile, file: string): Intl.Locale {
  const header = headers.get("language");
  // Older files name their language only by their own name.
  const locale = parseLocale(header?.value || (/([^/\\]+)\.po(?:[?#].*)?$/i.exec(file)?.[1] ?? ""));
  if (locale) return locale;
  const found = header?.value ? `${quote(header.value)} is not a language code` : "the language is not named";
  throw new FileError(file, `${found}; the header needs a line such as "Language: pt_BR"`, header?.place);
}

function pluralRuleOf({ headers }: PoFile, file: string): (count: number) => number {
  const header = headers.get("plural-forms");
  // What gettext assumes too.
  if (!header?.value || header.value.includes("EXPRESSION")) return (count) => Number(count !== 1);
  try {
    return compilePluralRule(/\bplural\s*=([^;]*)/.exec(header.value.toLowerCase())?.[1] ?? "");
  } catch (error) {
    throw new FileError(file, `the plural= expression is wrong: ${(error as Error).message}`, header.place);
  }
}

const keyOf = (id: string, context = ""): string => `${context}\u0004${id}`;

function combine(files: { source: FileSource; file: string }[]): Language {
  const catalogues = files.map(({ source, file }) => {
    const po = readPo(source, file);
    // Menu files' texts are trimmed, and some games' ids are not. An exact id comes later, and wins.
    const forms = new Map([
      ...po.messages.map(
        (one) => [keyOf(one.id.trim(), one.context), one.translations.map((form) => form.trim())] as const,
      ),
      ...po.messages.map((one) => [keyOf(one.id, one.context), one.translations] as const),
    ]);
    return { locale: localeOf(po, file), formFor: pluralRuleOf(po, file), forms };
  });
  const { locale } = catalogues[0]!;
  return {
    code: locale.toString(),
    direction: RIGHT_TO_LEFT_SCRIPTS.includes(locale.maximize().script ?? "") ? "rtl" : "ltr",
    lookUp(message, context, count) {
      for (const { forms, formFor } of catalogues) {
        // Gettext's rules know only whole numbers from 0 up.
        const form = count === undefined ? 0 : formFor(Math.abs(Math.trunc(count)));
        const translation = forms.get(keyOf(message, context))?.[form];
        if (translation) return translation;
      }
      return undefined;
    },
  };
}

/** Reads a gettext `.po` file that is already at hand. `file` is the name that errors give. */
export const readLanguage = (source: FileSource, file: string): Language => combine([{ source, file }]);

/**
 * Fetches gettext `.po` files. The first names the language, and a message comes from the first that has it.
 * @example const german = await loadLanguage("/game/de.po", "/paddock/de.po");
 */
export async function loadLanguage(url: string | URL, ...fallbacks: (string | URL)[]): Promise<Language> {
  const fetches = [url, ...fallbacks].map(async (each) => ({
    source: await fetchFile(each, MAX_PO_BYTES),
    file: fileName(each),
  }));
  return combine(await Promise.all(fetches));
}
