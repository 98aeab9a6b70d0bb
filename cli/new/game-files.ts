import { readdir, readFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Choices } from "./choices.ts";
import { lobbiesSource, relaysSource } from "./lobbies-source.ts";

/** Each file's text, by its path in the game. */
export type Files = Record<string, string>;

/** Whoever tried an example in a checkout has left these in it. */
const LEFTOVERS = /^(node_modules|dist|package-lock\.json)(\/|$)/;

async function readTemplate(path: string): Promise<Files> {
  const folder = fileURLToPath(new URL(path, import.meta.url));
  const files: Files = {};
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath ?? entry.path, entry.name);
    const name = relative(folder, file).replaceAll(sep, "/");
    if (entry.isFile() && !LEFTOVERS.test(name)) files[name] = await readFile(file, "utf8");
  }
  return files;
}

function insertAfter(text: string | undefined, mark: string, addition: string): string {
  if (!text?.includes(mark)) throw new Error(`A template of paddock new lacks ${mark}`);
  return text.replace(mark, () => mark + addition);
}

/** An engine's example, with the starter's settings and a button that leads online. */
async function engineFiles(engine: string, starter: Files): Promise<Files> {
  const example = await readTemplate(`../../examples/${engine}`);
  const withImport = insertAfter(
    example["src/menus.tsx"],
    'from "./game.ts";\n',
    'import { OnlineButton } from "./online.tsx";\n',
  );
  return {
    ...example,
    ...(await readTemplate("engine-starter")),
    gitignore: starter.gitignore!,
    "src/menus.tsx": insertAfter(withImport, "</Button>\n", "        <OnlineButton />\n"),
  };
}

function withRelayWarning(config: string | undefined): string {
  const imports = '\nimport { RELAYS } from "./src/relays.ts";\n';
  const warning =
    '\nif (RELAYS.length === 0) console.warn("src/relays.ts names no relay, so a build cannot play online.");';
  return insertAfter(config, /^import .*;(?=\n\n)/m.exec(config ?? "")?.[0] ?? "imports", imports + warning);
}

/** The files of a new game, but for Paddock itself. An example's package.json is among them. */
export async function gameFiles(name: string, choices: Choices): Promise<Files> {
  const starter = await readTemplate("starter");
  const { gitignore = "", ...files } = choices.engine ? await engineFiles(choices.engine, starter) : starter;
  return {
    ...files,
    // npm leaves a file named .gitignore out of a package.
    ".gitignore": gitignore,
    "src/lobbies.ts": lobbiesSource(name, choices),
    ...(choices.lobbies === "nostr" && {
      "src/relays.ts": relaysSource(choices),
      "vite.config.ts": withRelayWarning(files["vite.config.ts"]),
    }),
  };
}
