import { FileError, quote } from "./file-error.ts";

export interface PoEntry {
  /** Where it starts. */
  line: number;
  /** Its keywords and strings, without comments. */
  lines: string[];
  fuzzy: boolean;
}

const KEYWORD_LINE = /^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)\s*(?=")/;
const ENTRY_STARTS = ["msgctxt", "msgid"];

function allowedAfter(keyword: string | undefined): string[] {
  if (keyword === "msgctxt") return ["msgid"];
  if (keyword === "msgid") return ["msgstr", "msgid_plural"];
  if (keyword === "msgid_plural") return ["msgstr[0]"];
  const form = /\d+/.exec(keyword ?? "");
  return form ? [`msgstr[${Number(form[0]) + 1}]`, ...ENTRY_STARTS] : ENTRY_STARTS;
}

/** What is wrong with the quoted string that starts at `start`, and where; or else where it ends. */
function scanString(line: string, start: number): { end: number; fault?: string } {
  for (let index = start + 1; index < line.length; index++) {
    if (line[index] === '"') {
      const isLast = /^\s*(#|$)/.test(line.slice(index + 1));
      return isLast
        ? { end: index + 1 }
        : { end: index, fault: 'a quote inside a string must be written \\"' };
    }
    if (line[index] === "\\" && !/[abfnrtv\\"'?x0-7]/.test(line[++index] ?? "n")) {
      return { end: index - 1, fault: `\\${line[index]} is not an escape; write a backslash as \\\\` };
    }
  }
  return { end: line.length, fault: "the string has no closing quote" };
}

/** Splits lines into entries. The parser skips what it does not understand, so faults are found here. */
export function checkPoSyntax(lines: string[], file: string): PoEntry[] {
  const entries: PoEntry[] = [];
  let previous: string | undefined;
  let fuzzy = false;

  lines.forEach((written, index) => {
    const line = written.trim();
    const fail = (reason: string, offset = 0): never => {
      throw new FileError(file, reason, { line: index + 1, column: written.indexOf(line) + offset + 1 });
    };
    if (/^#,.*\bfuzzy\b/.test(line)) fuzzy = true;
    // The flag belonged to an obsolete entry.
    if (line.startsWith("#~")) fuzzy = false;
    if (line === "" || line.startsWith("#")) return;

    const [prefix = "", keyword] = KEYWORD_LINE.exec(line) ?? [];
    const allowed = allowedAfter(previous);
    const continues = line.startsWith('"') && previous !== undefined;
    if (!continues && !allowed.includes(keyword ?? "")) {
      fail(`expected ${allowed.join(" or ")} with a quoted string, but found ${quote(line)}`);
    }
    const { end, fault } = scanString(line, prefix.length);
    if (fault) fail(fault, end);

    if (keyword && ENTRY_STARTS.includes(keyword) && previous !== "msgctxt") {
      entries.push({ line: index + 1, lines: [], fuzzy });
      fuzzy = false;
    }
    entries.at(-1)!.lines.push(line.slice(0, end));
    previous = keyword ?? previous;
  });

  const last = entries.at(-1);
  if (!last) throw new FileError(file, "the file holds no messages", { line: 1, column: 1 });
  if (!previous?.startsWith("msgstr")) {
    throw new FileError(file, "the file ends before this message's msgstr", { line: last.line, column: 1 });
  }
  return entries;
}
