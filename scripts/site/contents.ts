import { readdirSync, readFileSync } from "node:fs";

export interface Entry {
  title: string;
  /** From docs/, such as "input.md". */
  path: string;
  summary: string;
}

export interface Section {
  title: string;
  entries: Entry[];
}

const ENTRY = /^(?:-|\d\.) \**\[(.+?)\]\((\S+?\.md)\)\**:? *(.*)$/gm;

/** The manual's contents, as its first page lists them under each heading. */
export function readContents(): Section[] {
  const [, ...parts] = readFileSync("docs/README.md", "utf8").split(/^## /m);
  const sections = parts.map((part) => ({
    title: part.slice(0, part.indexOf("\n")),
    entries: [...part.replace(/\n +/g, " ").matchAll(ENTRY)].map(
      ([, title = "", path = "", summary = ""]) => ({
        title,
        path,
        summary,
      }),
    ),
  }));
  return [...sections, { title: "Widgets", entries: readWidgets() }];
}

function readWidgets(): Entry[] {
  return readdirSync("docs/widgets").map((file) => ({
    title: /^# (.+)/.exec(readFileSync(`docs/widgets/${file}`, "utf8"))![1]!,
    path: `widgets/${file}`,
    summary: "",
  }));
}
