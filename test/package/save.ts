import { rename, writeFile } from "node:fs/promises";

/** Replaces a file in one step, as editors do, so that a dev server never reads it half written. */
export async function save(path: string, text: string): Promise<void> {
  await writeFile(`${path}.draft`, text);
  await rename(`${path}.draft`, path);
}
