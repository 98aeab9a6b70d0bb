import { exec, execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export interface OwnManifest {
  name: string;
  version: string;
  engines: Record<string, string>;
  files: string[];
  devDependencies: Record<string, string>;
}

const isBuilt = import.meta.url.endsWith(".js");
const root = fileURLToPath(new URL(isBuilt ? "../../../" : "../../", import.meta.url));

export const readOwnManifest = async (): Promise<OwnManifest> =>
  JSON.parse(await readFile(join(root, "package.json"), "utf8")) as OwnManifest;

/**
 * Packs the Paddock that is running, be it a checkout or installed, and gives the tarball's name and bytes.
 * A game that holds this needs neither a registry nor a path outside its own folder.
 */
export async function packOwnPackage(): Promise<{ name: string; bytes: Uint8Array }> {
  const stage = await mkdtemp(join(tmpdir(), "paddock-pack-"));
  try {
    await stageInto(stage);
    // Through a shell, since npm is a script on Windows.
    await promisify(exec)("npm pack --loglevel=error --no-dry-run --pack-destination=.", { cwd: stage });
    const name = (await readdir(stage)).find((file) => file.endsWith(".tgz"))!;
    return { name, bytes: await readFile(join(stage, name)) };
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
}

async function stageInto(stage: string): Promise<void> {
  const manifest = await readOwnManifest();
  // `npm pack` would run the build script, which only a checkout has.
  await writeFile(join(stage, "package.json"), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
  for (const path of [...manifest.files, "README.md", "LICENSE"]) {
    const isStale = path === "dist" && !isBuilt;
    if (!isStale && existsSync(join(root, path)))
      await cp(join(root, path), join(stage, path), { recursive: true });
  }
  if (isBuilt) return;
  const build = ["--import", "tsx", "scripts/build-package.ts", join(stage, "dist")];
  await promisify(execFile)(process.execPath, build, { cwd: root });
}
