import { parsePo } from "pofile-ts";
import { decodeText, type FileSource } from "./decode-text.ts";
import { FileError, type Place } from "./file-error.ts";
import { checkPoSyntax } from "./po-syntax.ts";

export const MAX_PO_BYTES = 8 * 1024 * 1024;

export interface PoMessage {
  context: string | undefined;
  id: string;
  /** One for each plural form; an empty one is not translated. */
  translations: string[];
}

export interface PoFile {
  /** `language` and `plural-forms`, where the file has them. */
  headers: Map<string, { value: string; place: Place }>;
  /** Without those marked fuzzy or obsolete, which gettext does not use either. */
  messages: PoMessage[];
}

function declaredEncoding(head: string): string | undefined {
  const charset = /content-type\s*:[^"]*charset\s*=\s*([\w.:-]+)/i.exec(head)?.[1];
  // A file begun from a template may still hold the template's placeholder.
  return charset?.toUpperCase() === "CHARSET" ? undefined : charset;
}

export function readPo(source: FileSource, file: string): PoFile {
  const lines = decodeText(source, { file, maxBytes: MAX_PO_BYTES, declaredEncoding }).split("\n");
  const entries = checkPoSyntax(lines, file);

  // The parser finds the header by its blank lines and guesses where entries end, so it is given tidy ones.
  const tidy = entries.map((entry) => withNonEmptyId(decodeByteEscapes(entry.lines.join("\n"))));
  const { items } = parsePo(`msgid ""\nmsgstr ""\n\n${tidy.join("\n\n")}`);

  const headers: PoFile["headers"] = new Map();
  const messages: PoMessage[] = [];
  const firstLines = new Map<string, number>();
  items.forEach(({ msgctxt, msgid, msgstr }, index) => {
    const { line, fuzzy } = entries[index]!;
    const message = { context: msgctxt || undefined, id: msgid.slice(1), translations: msgstr };
    const key = JSON.stringify([message.context, message.id]);
    if (firstLines.has(key)) {
      throw new FileError(file, `this message is already on line ${firstLines.get(key)}`, {
        line,
        column: 1,
      });
    }
    firstLines.set(key, line);
    if (message.id === "" && !message.context) readHeaders(msgstr[0] ?? "", lines, line, headers);
    else if (!fuzzy) messages.push(message);
  });
  return { headers, messages };
}

/** Escapes such as `\303\251` are the bytes of one character, which the parser would take for two. */
const decodeByteEscapes = (entry: string): string =>
  // A tool that folds lines may cut a character in two.
  entry.replace(/"\n"(?=\\[23x])/g, "").replace(/\\\\|(?:\\[23][0-7]{2}|\\x[89a-f][\da-f])+/gi, (run) => {
    if (run === "\\\\") return run;
    const escapes = run.split("\\").slice(1);
    const bytes = escapes.map((digits) => Number(/^x/i.test(digits) ? `0${digits}` : `0o${digits}`));
    const text = new TextDecoder().decode(Uint8Array.from(bytes));
    return text.includes("\ufffd") ? run : text;
  });

/** The parser drops an entry whose id is empty, as the header's is, so every id gets a first character to spare. */
const withNonEmptyId = (entry: string): string => entry.replace(/^msgid\s*"/m, 'msgid "-');

function readHeaders(text: string, lines: string[], first: number, headers: PoFile["headers"]): void {
  for (const [, name, value] of text.matchAll(/^[ \t]*([\w-]+)[ \t]*:(.*)$/gm)) {
    if (!/^(language|plural-forms)$/i.test(name!) || headers.has(name!.toLowerCase())) continue;
    const start = new RegExp(`"\\s*${name}\\s*:`);
    const found = lines.findIndex((line, index) => index >= first - 1 && start.test(line));
    headers.set(name!.toLowerCase(), {
      value: value!.trim(),
      place: { line: found < 0 ? first : found + 1, column: 1 },
    });
  }
}
