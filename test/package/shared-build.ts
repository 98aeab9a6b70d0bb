import { existsSync } from "node:fs";
import { mkdir, readFile, symlink } from "node:fs/promises";
import { join, resolve } from "node:path";
import { inject, vi } from "vitest";
import { makeFreshClone } from "./fresh-clone.ts";
import { save } from "./save.ts";
import { PATIENCE, run } from "./terminal.ts";

export interface Build {
  /** A fresh clone in which `npm run build` has run. */
  clone: string;
  tarball: string;
}

async function build(clone: string): Promise<Build> {
  await makeFreshClone(clone);
  // The test of the git URL builds with dependencies of its own; this one saves that time.
  await symlink(resolve("node_modules"), join(clone, "node_modules"));
  await run(clone, "npm", "run", "build");
  const printed = await run(clone, "npm", "pack", "--ignore-scripts");
  return { clone, tarball: join(clone, printed.trim().split("\n").at(-1)!) };
}

/** Builds and packs the working tree. The first suite to ask does the work, and the others wait for it. */
export async function sharedBuild(): Promise<Build> {
  const clone = join(inject("buildFolder"), "fresh-clone");
  const outcomeFile = join(inject("buildFolder"), "outcome.json");
  const isFirst = (await mkdir(clone, { recursive: true })) !== undefined;
  if (isFirst) {
    const outcome = await build(clone).catch((error) => ({ failure: String(error) }));
    await save(outcomeFile, JSON.stringify(outcome));
  }
  await vi.waitUntil(() => existsSync(outcomeFile), { timeout: PATIENCE, interval: 500 });
  const outcome = JSON.parse(await readFile(outcomeFile, "utf8"));
  if (outcome.failure) throw new Error(outcome.failure);
  return outcome;
}
