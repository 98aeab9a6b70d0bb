import { cp, mkdir, readdir, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { CommandError } from "../command.ts";
import { packOwnPackage, readOwnManifest } from "./own-package.ts";
import { starterManifest } from "./starter-manifest.ts";

const template = fileURLToPath(new URL("starter", import.meta.url));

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

async function fill(folder: string): Promise<void> {
  const tarball = await packOwnPackage();
  const path = `vendor/${tarball.name}`;
  const manifest = starterManifest(basename(resolve(folder)), await readOwnManifest(), path);

  for (const name of await readdir(template)) {
    // npm leaves a file named .gitignore out of a package.
    const target = join(folder, name === "gitignore" ? ".gitignore" : name);
    await cp(join(template, name), target, { recursive: true, force: false, errorOnExist: true });
  }
  await mkdir(join(folder, "vendor"));
  await writeFile(join(folder, path), tarball.bytes, { flag: "wx" });
  await writeFile(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`, { flag: "wx" });
}

/** Writes the starter game into a new or empty folder. It replaces no file. */
export async function writeStarter(folder: string): Promise<void> {
  try {
    await claim(folder);
    await fill(folder);
  } catch (error) {
    const { code = "", path = folder } = error as NodeJS.ErrnoException;
    throw CAUSES[code] ? new CommandError(`cannot write ${path}: ${CAUSES[code]}`) : error;
  }
}
