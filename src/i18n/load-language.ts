import type { FileSource } from "../formats/decode-text.ts";
import { fetchFile, fileName } from "../formats/fetch-file.ts";
import { FileError } from "../formats/file-error.ts";
import { MAX_PO_BYTES, readPo, type PoFile } from "../formats/po.ts";
import { identifyLanguage } from "./catalog-locale.ts";
import type { Language } from "./language.ts";
import { compilePluralRule } from "./plural-rule.ts";

function pluralRuleOf({ headers }: PoFile, file: string): (count: number) => number {
  const header = headers.get("plural-forms");
  if (/^nplurals\s*=\s*1\s*;?$/i.test(header?.value ?? "")) return () => 0;
  // A template's placeholder, or no rule at all: gettext then takes English's too.
  if (!header || /EXPRESSION|^(nplurals\s*=\s*2?)?[\s;]*(plural\s*=[\s;]*)?$/i.test(header.value)) {
    return (count) => Number(count !== 1);
  }
  try {
    return compilePluralRule(/\bplural\s*=([^;]*)/.exec(header.value.toLowerCase())?.[1] ?? "");
  } catch (error) {
    throw new FileError(file, `the plural= expression is wrong: ${(error as Error).message}`, header.place);
  }
}

const keyOf = (id: string, context = ""): string => `${context}\u0004${id}`;

function combine(files: { source: FileSource; file: string }[]): Language {
  const catalogs = files.map(({ source, file }) => {
    const po = readPo(source, file);
    // Texts from menu files are trimmed, but some games' ids are not, so each id is also stored trimmed.
    // The exact ids are added last, so that they win.
    const forms = new Map([
      ...po.messages.map(
        (one) => [keyOf(one.id.trim(), one.context), one.translations.map((form) => form.trim())] as const,
      ),
      ...po.messages.map((one) => [keyOf(one.id, one.context), one.translations] as const),
    ]);
    return { po, file, formFor: pluralRuleOf(po, file), forms };
  });
  return {
    ...identifyLanguage(catalogs[0]!.po, catalogs[0]!.file),
    lookUp(text, context, count) {
      for (const { forms, formFor } of catalogs) {
        // Gettext's rules know only whole numbers from 0 up.
        const form = count === undefined ? 0 : formFor(Math.abs(Math.trunc(count)));
        const translation = forms.get(keyOf(text, context))?.[form];
        if (translation) return translation;
      }
      return undefined;
    },
  };
}

/** Reads a gettext `.po` file that is already at hand. `file` is the name that errors give. */
export const readLanguage = (source: FileSource, file: string): Language => combine([{ source, file }]);

/**
 * Fetches gettext `.po` files. The first names the language, and a translation comes from the first that has it.
 * @example const german = await loadLanguage("/game/de.po", "/paddock/de.po");
 */
export async function loadLanguage(url: string | URL, ...fallbacks: (string | URL)[]): Promise<Language> {
  const fetches = [url, ...fallbacks].map(async (each) => ({
    source: await fetchFile(each, MAX_PO_BYTES),
    file: fileName(each),
  }));
  return combine(await Promise.all(fetches));
}
