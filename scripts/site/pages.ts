// Turns the Markdown of docs/, which is written to read well in the repository, into the site's pages.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readContents, type Section } from "./contents.ts";

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const listFiles = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) =>
      join(entry.parentPath, entry.name)
        .slice(folder.length + 1)
        .replaceAll("\\", "/"),
    )
    .filter((path) => !/(^|\/)(\.|node_modules\/|dist\/)/.test(path));

/** The site runs what the repository can only show a picture of. */
const withLiveExamples = (text: string): string =>
  text
    .replace(
      /^!\[.*\]\(\.\.\/images\/widgets\/([\w-]+)\.png\)$/gm,
      '<LiveExample page="live/?widget=$1" title="Live example" />',
    )
    .replace(
      /^!\[.*\]\(images\/kart-selection\.png\)$/m,
      '<LiveExample page="play/" title="The demo game" />',
    );

/** Links a widget's page to the props of the widgets that it is named for or imports. */
function withProps(text: string, site: string): string {
  const names = new Set([...text.matchAll(/<([A-Z]\w+)|^# (\w+)/gm)].map(([, tag, title]) => tag ?? title));
  const links = [...names]
    .map((name) => ({ name, page: `reference/menus/interfaces/${name}Props.md` }))
    .filter(({ page }) => existsSync(join(site, page)))
    .map(({ name, page }) => `[${name}](../${page})`);
  return links.length > 0 ? `${text}\n## Props\n\nIn the API reference: ${links.join(", ")}.\n` : text;
}

/** A link to a folder of examples/ leads to a page that shows its files. */
const withExampleLinks = (text: string): string =>
  text.replace(/\]\(\.\.\/(examples\/[\w-]+)\/?\)/g, "]($1.md)");

function examplePage(name: string): string {
  const folder = `examples/${name}`;
  const sources = listFiles(folder).filter((file) => /\.(html|[jt]sx?)$/.test(file));
  const blocks = sources.map(
    (file) =>
      `## ${file}\n\n\`\`\`\`${file.split(".").at(-1)}\n${readFileSync(join(folder, file), "utf8")}\`\`\`\`\n`,
  );
  return [readFileSync(join(folder, "README.md"), "utf8"), ...blocks].join("\n");
}

/** The index for assistants, in the form of llmstxt.org: a title, a summary, notes, then lists of links. */
function llmsText(contents: Section[], base: string): string {
  const lists = contents.map(({ title, entries }) => {
    const lines = entries.map(
      ({ title, path, summary }) => `- [${title}](${base}${path})${summary && `: ${summary}`}`,
    );
    return `## ${title}\n\n${lines.join("\n")}\n`;
  });
  return [readFileSync("docs/.site/llms.md", "utf8"), ...lists].join("\n");
}

/** Writes the pages into `site`, which already holds the reference, and into its public folder their Markdown. */
export function writePages(site: string, base: string): void {
  for (const path of listFiles("docs")) {
    if (!path.endsWith(".md")) {
      cpSync(join("docs", path), join(site, path));
      continue;
    }
    const text = readFileSync(join("docs", path), "utf8");
    const page = withExampleLinks(
      withLiveExamples(path.startsWith("widgets/") ? withProps(text, site) : text),
    );
    write(join(site, path === "README.md" ? "index.md" : path), page.replaceAll("](README.md", "](index.md"));
    write(join(site, "public", path), text);
  }
  for (const name of readdirSync("examples")) write(join(site, `examples/${name}.md`), examplePage(name));
  write(join(site, "public/llms.txt"), llmsText(readContents(), base));
}
