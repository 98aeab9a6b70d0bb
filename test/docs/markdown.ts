import { existsSync, readdirSync, readFileSync } from "node:fs";

export interface Page {
  path: string;
  text: string;
}

export interface CodeBlock {
  language: string;
  code: string;
  /** The page's line that the code starts on. */
  line: number;
  /** The file that a comment on its first line names. */
  file?: string;
}

const FENCE = /^( *)(`{3,})(\w*).*\n([^]*?)^ *\2`*$/gm;

export const readPage = (path: string): Page => ({ path, text: readFileSync(path, "utf8") });

export function readManual(): Page[] {
  const docs = readdirSync("docs", { recursive: true, encoding: "utf8" }).map((name) => `docs/${name}`);
  return ["README.md", ...docs].filter((path) => path.endsWith(".md") && existsSync(path)).map(readPage);
}

export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;

export const codeBlocks = ({ text }: Page): CodeBlock[] =>
  [...text.matchAll(FENCE)].map(({ 1: indent = "", 3: language = "", 4: body = "", index }) => {
    const code = body.replace(new RegExp(`^${indent}`, "gm"), "");
    const file = /^(?:\/\/|<!--) ([\w./-]+\.\w+)(?: -->)?\n/.exec(code)?.[1];
    return { language, code, line: lineAt(text, index) + 1, file };
  });

/** The page with its code blocks blanked, and every line where it was. */
export const proseOf = ({ text }: Page): string => text.replace(FENCE, (block) => block.replace(/.+/g, ""));
