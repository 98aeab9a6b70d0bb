import { readdir, realpath, stat } from "node:fs/promises";
import { extname, isAbsolute, join, relative, sep } from "node:path";

export const IMAGE_TYPES = new Map([
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".webp", "image/webp"],
  [".avif", "image/avif"],
  [".bmp", "image/bmp"],
  [".svg", "image/svg+xml"],
]);

export interface FoundFile {
  /** The path from the folder, in the letter case that it has on disk. */
  path: string;
  /** The absolute path, with links resolved. */
  file: string;
  type: string;
}

/**
 * A file of one of `types` inside `folder`. Each step must be a name in its folder's listing, so no spelling
 * of ".." leads out. Letter case may differ, as it does in menus written on Windows.
 */
export async function findInside(
  folder: string,
  path: string,
  types: ReadonlyMap<string, string>,
): Promise<FoundFile | undefined> {
  try {
    const steps: string[] = [];
    for (const wanted of path.split("/")) {
      const names = (await readdir(join(folder, ...steps))).filter((name) => !name.startsWith("."));
      const name = names.includes(wanted)
        ? wanted
        : names.find((other) => other.toLowerCase() === wanted.toLowerCase());
      if (name === undefined) return undefined;
      steps.push(name);
    }
    const file = await realpath(join(folder, ...steps));
    const way = relative(await realpath(folder), file);
    const type = types.get(extname(file).toLowerCase());
    if (!type || isAbsolute(way) || way.split(sep)[0] === ".." || !(await stat(file)).isFile())
      return undefined;
    return { path: steps.join("/"), file, type };
  } catch {
    // A step that is no folder, a broken link or no permission: there is nothing to serve.
    return undefined;
  }
}
