import { FileError, makeLocator, quote, type FilePosition } from "./file-error.ts";

/** One entry of a catalog as it is written. */
export interface WrittenEntry {
  start: FilePosition;
  /** Each keyword with its strings joined into one. Escapes are still as written. */
  fields: { keyword: string; text: string }[];
  fuzzy: boolean;
}

// Old DOS editors end a file with Ctrl-Z, and text pasted from a web page may hold zero-width spaces.
// eslint-disable-next-line no-control-regex
const GAP = /[\s\x1a\u200b]*/y;
const COMMENT = /#[^\n]*/y;
const KEYWORD = /(?:domain|msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\s*\d+\s*\])?)(?=\s*")/y;
/** What may follow a string on its line, besides a keyword. */
const AFTER_STRING = /[^\S\n]*(?:["#\n\p{Cc}\u200b]|$)/uy;
const ESCAPE = /[abfnrtv\\"'?0-7\n]|x[\da-fA-F]|u[\da-fA-F]{4}/y;
const ENTRY_STARTS = ["msgctxt", "msgid"];

function allowedAfter(keyword: string | undefined): string[] {
  if (keyword === "msgctxt") return ["msgid"];
  if (keyword === "msgid") return ["msgstr", "msgid_plural"];
  if (keyword === "msgid_plural") return ["msgstr[0]"];
  const form = /\d+/.exec(keyword ?? "");
  return form ? [`msgstr[${Number(form[0]) + 1}]`, ...ENTRY_STARTS] : ENTRY_STARTS;
}

/**
 * Splits a catalog into entries. As in gettext, line ends matter only to comments: a keyword and its strings may share
 * a line or not. The parsing library skips what it does not understand, so faults are found here.
 */
export function splitEntries(text: string, file: string): WrittenEntry[] {
  const locate = makeLocator(text);
  const entries: WrittenEntry[] = [];
  let offset = 0;
  let field: WrittenEntry["fields"][number] | undefined;
  let fuzzy = false;

  function fail(reason: string, at = offset): never {
    throw new FileError(file, reason, locate(at));
  }

  function matchAt(pattern: RegExp, at: number): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  }

  function readComment(): void {
    const comment = matchAt(COMMENT, offset)!;
    if (/^#,.*\bfuzzy\b/.test(comment)) fuzzy = true;
    // The flag belonged to an obsolete entry.
    if (comment.startsWith("#~")) fuzzy = false;
    offset += comment.length;
  }

  function readString(): string {
    const start = ++offset;
    for (; text[offset] !== '"'; offset++) {
      if (offset >= text.length || text[offset] === "\n") fail("the string has no closing quote");
      if (text[offset] !== "\\") continue;
      if (!matchAt(ESCAPE, offset + 1)) {
        fail(`\\${text[offset + 1] ?? ""} is not an escape; write a backslash as \\\\`);
      }
      offset++;
    }
    const end = offset++;
    const next = offset + matchAt(GAP, offset)!.length;
    if (matchAt(AFTER_STRING, offset) === undefined && !matchAt(KEYWORD, next)) {
      fail('a quote inside a string must be written \\"', end);
    }
    // A backslash at the end of a line continues the string on the next.
    return text.slice(start, end).replaceAll("\\\n", "");
  }

  function readKeyword(): void {
    const written = matchAt(KEYWORD, offset) ?? "";
    const keyword = written.replace(/\s/g, "");
    const allowed = allowedAfter(field?.keyword);
    const isDomain = keyword === "domain" && allowed.includes("msgctxt");
    if (!isDomain && !allowed.includes(keyword)) {
      const found = quote(matchAt(/[^\n]*/y, offset)!.trim());
      fail(`expected ${allowed.join(" or ")} with a quoted string, but found ${found}`);
    }
    if (ENTRY_STARTS.includes(keyword) && field?.keyword !== "msgctxt") {
      entries.push({ start: locate(offset), fields: [], fuzzy });
      fuzzy = false;
    }
    field = { keyword, text: "" };
    // A domain names the .mo file that gettext would write, which means nothing here.
    if (!isDomain) entries.at(-1)!.fields.push(field);
    offset += written.length;
  }

  while ((offset += matchAt(GAP, offset)!.length) < text.length) {
    if (text[offset] === "#") readComment();
    else if (text[offset] === '"' && field) field.text += readString();
    else readKeyword();
  }

  const last = entries.at(-1);
  if (!last) fail("the file holds no messages", 0);
  if (!last.fields.at(-1)!.keyword.startsWith("msgstr")) {
    throw new FileError(file, "the file ends before this message's msgstr", last.start);
  }
  return entries;
}
