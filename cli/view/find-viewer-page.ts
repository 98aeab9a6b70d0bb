import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const PAGE_SOURCES = ["components", "src", "cli/view/page", "cli/menu-folder"];
const KEPT_MILLISECONDS = 24 * 60 * 60 * 1000;

/** The folder of the viewer's page. The package ships it built; a checkout builds it when its source changes. */
export async function findViewerPage(): Promise<string> {
  const shipped = fileURLToPath(new URL("public", import.meta.url));
  if (existsSync(shipped)) return shipped;

  const checkout = fileURLToPath(new URL("../../", import.meta.url));
  const cache = join(checkout, ".cache", "viewer");
  const page = join(cache, await sourceStamp(checkout));
  if (existsSync(page)) return page;

  await mkdir(cache, { recursive: true });
  await removeOldBuilds(cache);
  // Built aside and then renamed, since several viewers may start at once.
  const draft = await mkdtemp(join(cache, "draft-"));
  try {
    await promisify(execFile)(process.execPath, ["--import", "tsx", "scripts/build-viewer.ts", draft], {
      cwd: checkout,
    });
    await rename(draft, page);
  } catch (error) {
    if (!existsSync(page)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return page;
}

async function sourceStamp(checkout: string): Promise<string> {
  const hash = createHash("sha256");
  for (const folder of PAGE_SOURCES) {
    for (const name of (await readdir(join(checkout, folder), { recursive: true })).sort()) {
      hash.update(`${name} ${(await stat(join(checkout, folder, name))).mtimeMs}`);
    }
  }
  return hash.digest("hex").slice(0, 16);
}

async function removeOldBuilds(cache: string): Promise<void> {
  for (const name of await readdir(cache)) {
    const built = await stat(join(cache, name)).catch(() => undefined);
    if (built && Date.now() - built.mtimeMs > KEPT_MILLISECONDS) {
      await rm(join(cache, name), { recursive: true, force: true });
    }
  }
}
