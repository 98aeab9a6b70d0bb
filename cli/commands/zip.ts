import { zipSync } from "fflate";
import { existsSync } from "node:fs";
import { readdir, readFile, stat, writeFile } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { CommandError, defineCommand, type Command } from "../command.ts";

/** A script or style sheet that is asked for from the site's root, where a game in a sub-folder does not lie. */
const ROOT_ADDRESS = /<(?:script|link)\b[^>]*\b(?:src|href)=["'](\/(?!\/)[^"']*)/i;

async function readFolder(folder: string, without: string): Promise<Record<string, Uint8Array>> {
  const files: [string, Uint8Array][] = [];
  for (const name of (await readdir(folder, { recursive: true })).sort()) {
    const path = resolve(folder, name);
    if (path !== without && (await stat(path)).isFile())
      files.push([name.replaceAll(sep, "/"), await readFile(path)]);
  }
  return Object.fromEntries(files);
}

export const command: Command = defineCommand({
  name: "zip",
  summary: "Pack a built game for a host that takes a zip, such as itch.io",
  operands: ["DIR"],
  flags: { out: { help: "The file to write", value: "FILE", default: "game.zip" } },
  async run({ out }, [folder]) {
    const page = join(folder, "index.html");
    if (!existsSync(page))
      throw new CommandError(`${page} does not exist. Give the folder of the built game`);
    const fromRoot = ROOT_ADDRESS.exec(await readFile(page, "utf8"))?.[1];
    if (fromRoot) {
      throw new CommandError(
        `${page} loads ${fromRoot} from the site's root, and would fail in a sub-folder. With Vite, set base: "./"`,
      );
    }
    const files = await readFolder(folder, resolve(out));
    await writeFile(out, zipSync(files)).catch((error: NodeJS.ErrnoException) => {
      throw new CommandError(`cannot write ${out}: ${error.code}`);
    });
    console.log(`Packed ${Object.keys(files).length} files into ${out}`);
  },
});
