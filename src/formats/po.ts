import { parsePo } from "pofile-ts";
import { decodeText, type FileSource } from "./decode-text.ts";
import { FileError, type FilePosition } from "./file-error.ts";
import { splitEntries, type WrittenEntry } from "./po-syntax.ts";

export const MAX_PO_BYTES = 8 * 1024 * 1024;

export interface PoEntry {
  context: string | undefined;
  /** The English text. */
  id: string;
  /** One for each plural form; an empty one is not translated. */
  translations: string[];
}

export interface PoFile {
  /** `language` and `plural-forms`, where the file has them. */
  headers: Map<string, { value: string; place: FilePosition }>;
  /** gettext's word for the entries. Those marked fuzzy or obsolete are left out, as gettext leaves them out. */
  messages: PoEntry[];
}

function declaredEncoding(head: string): string | undefined {
  // A tool that folds long lines may cut the header anywhere.
  const unfolded = head.replace(/"\s*[\r\n]\s*"/g, "");
  const charset = /content-type\s*:[^"\\]*charset\s*=\s*([\w.:-]+)/i.exec(unfolded)?.[1];
  // A file begun from a template may still hold the template's placeholder.
  return charset?.toUpperCase() === "CHARSET" ? undefined : charset;
}

export function readPo(source: FileSource, file: string): PoFile {
  const text = decodeText(source, { file, maxBytes: MAX_PO_BYTES, declaredEncoding });
  const written = splitEntries(text, file);
  // The library finds the header by its blank lines and guesses where entries end, so it is given tidy ones.
  const { items } = parsePo(`msgid ""\nmsgstr ""\n\n${written.map(tidyText).join("\n\n")}`);

  const headers: PoFile["headers"] = new Map();
  const translated = new Map<string, { entry: PoEntry; line: number }>();
  items.forEach(({ msgctxt, msgid, msgstr }, index) => {
    const { start, fuzzy } = written[index]!;
    const entry = { context: msgctxt || undefined, id: msgid.slice(1), translations: msgstr };
    if (entry.id === "" && !entry.context) return readHeaders(msgstr[0] ?? "", text, start, headers);
    if (fuzzy) return;
    const key = JSON.stringify([entry.context, entry.id]);
    const first = translated.get(key);
    // Files that were joined by hand repeat entries, which is harmless unless they disagree.
    if (!first || isBlank(first.entry)) translated.set(key, { entry, line: start.line });
    else if (!isBlank(entry) && entry.translations.join("\0") !== first.entry.translations.join("\0")) {
      throw new FileError(file, `this message is already on line ${first.line}, translated otherwise`, start);
    }
  });
  return { headers, messages: [...translated.values()].map(({ entry }) => entry) };
}

const isBlank = ({ translations }: PoEntry): boolean => translations.every((form) => form === "");

/** The library drops an entry whose id is empty, as the header's is, so every id gets an extra first character. */
const tidyText = ({ fields }: WrittenEntry): string =>
  fields
    .map(({ keyword, text }) => `${keyword} "${keyword === "msgid" ? "-" : ""}${decodeWideEscapes(text)}"`)
    .join("\n");

const WIDE_ESCAPES = /\\\\|\\u[\da-f]{4}|(?:\\[23][0-7]{2}|\\x[89a-f][\da-f])+/gi;

/** The library knows neither `\u00e9` nor that `\303\251` are the two UTF-8 bytes of one character. */
function decodeWideEscapes(text: string): string {
  return text.replace(WIDE_ESCAPES, (run) => {
    if (run === "\\\\") return run;
    if (run[1] === "u") {
      const code = parseInt(run.slice(2), 16);
      // A quote, backslash or line end has to stay escaped.
      return code < 0x80 ? `\\${code.toString(8).padStart(3, "0")}` : String.fromCharCode(code);
    }
    const escapes = run.split("\\").slice(1);
    const bytes = escapes.map((digits) => Number(/^x/i.test(digits) ? `0${digits}` : `0o${digits}`));
    const decoded = new TextDecoder().decode(Uint8Array.from(bytes));
    return decoded.includes("\ufffd") ? run : decoded;
  });
}

function readHeaders(header: string, text: string, start: FilePosition, headers: PoFile["headers"]): void {
  for (const [, name, value] of header.matchAll(/^[ \t]*(language|plural-forms)[ \t]*:(.*)$/gim)) {
    if (headers.has(name!.toLowerCase())) continue;
    const opening = new RegExp(`"\\s*${name}\\s*:`);
    const found = text.split("\n").findIndex((line, index) => index >= start.line - 1 && opening.test(line));
    headers.set(name!.toLowerCase(), {
      value: value!.trim(),
      place: { line: found < 0 ? start.line : found + 1, column: 1 },
    });
  }
}
