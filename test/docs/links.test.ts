import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { readContents } from "../../scripts/site/contents.ts";
import { lineAt, proseOf, readManual, readPage, type Page } from "./markdown.ts";

const LINK = /\]\(<?([^)>\s]+)|^\[[^\]]+\]: (\S+)|\b(?:src|href)="([^"]+)"/gm;

const anchorsOf = (page: Page): string[] =>
  [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading = ""]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function resolves(target: string, page: Page): boolean {
  const [file, anchor] = decodeURI(target).split("#");
  const path = file && join(dirname(page.path), file);
  if (path && !existsSync(path)) return false;
  if (!anchor || (path && !path.endsWith(".md"))) return true;
  return anchorsOf(path ? readPage(path) : page).includes(anchor);
}

function brokenLinks(page: Page): string[] {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(LINK)].flatMap((match) => {
    const target = (match[1] ?? match[2] ?? match[3])!;
    const isFine = /^[a-z]+:/.test(target) || resolves(target, page);
    return isFine ? [] : `${page.path}:${lineAt(prose, match.index)}: ${target}`;
  });
}

test("every relative link of the manual leads to a file, and to a heading if it names one", () => {
  expect(readManual().flatMap(brokenLinks)).toEqual([]);
});

test("a link to a missing file, picture or heading is found", () => {
  const text =
    "# Top\n[a](glossary.md) [b](#top) [c](gone.md)\n![d](gone.png) [e](glossary.md#gone) `[f](code)`";
  expect(brokenLinks({ path: "docs/page.md", text })).toEqual([
    "docs/page.md:2: gone.md",
    "docs/page.md:3: gone.png",
    "docs/page.md:3: glossary.md#gone",
  ]);
});

test("the manual's first page lists every page", () => {
  const listed = readContents().flatMap(({ entries }) => entries.map(({ path }) => `docs/${path}`));
  const pages = readManual().map(({ path }) => path);
  expect(listed.toSorted()).toEqual(pages.filter((path) => !/README\.md$|\/\./.test(path)).toSorted());
});

test("every column of every table has a heading, for those who use a screen reader", () => {
  const unnamed = readManual().flatMap(({ path, text }) =>
    [...text.matchAll(/^(\|.*\|)\n\| -/gm)]
      .filter(([, headings]) => /\| +\|/.test(headings!))
      .map(({ index }) => `${path}:${lineAt(text, index)}`),
  );
  expect(unnamed).toEqual([]);
});
