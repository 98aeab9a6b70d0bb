import { mkdir, readdir, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { CommandError } from "../command.ts";
import type { Choices } from "./choices.ts";
import { gameFiles } from "./game-files.ts";
import { packOwnPackage, readOwnManifest } from "./own-package.ts";
import { packageNameOf, starterManifest } from "./starter-manifest.ts";

/** What a folder may hold and still count as empty. */
const HARMLESS = [".git", ".DS_Store"];

const CAUSES: Record<string, string> = {
  EEXIST: "a file is in the way",
  ENOTDIR: "a file is in the way",
  EACCES: "this user may not write there",
  EPERM: "this user may not write there",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

async function claim(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  const taken = (await readdir(folder)).find((name) => !HARMLESS.includes(name));
  if (taken) throw new CommandError(`${folder} is not empty: it holds ${taken}. Give a new or empty folder`);
}

async function fill(folder: string, choices: Choices): Promise<void> {
  const name = packageNameOf(basename(resolve(folder)));
  const { "package.json": example, ...files } = await gameFiles(name, choices);
  const tarball = await packOwnPackage();
  const tarballPath = `vendor/${tarball.name}`;
  const manifest = starterManifest(
    name,
    await readOwnManifest(),
    tarballPath,
    example && JSON.parse(example),
  );

  const all = {
    ...files,
    [tarballPath]: tarball.bytes,
    "package.json": `${JSON.stringify(manifest, null, 2)}\n`,
  };
  for (const [path, content] of Object.entries(all)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content, { flag: "wx" });
  }
}

/** Writes the starter game into a new or empty folder. It replaces no file. */
export async function writeStarter(folder: string, choices: Choices): Promise<void> {
  try {
    await claim(folder);
    await fill(folder, choices);
  } catch (error) {
    const { code = "", path = folder } = error as NodeJS.ErrnoException;
    throw CAUSES[code] ? new CommandError(`cannot write ${path}: ${CAUSES[code]}`) : error;
  }
}
