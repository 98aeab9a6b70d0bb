import type { Stats } from "node:fs";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { gzip } from "node:zlib";

/** The most that the cached files may come to, before compression. Further files are served as they are. */
const MAX_BYTES = 256 << 20;

/** Compresses each version of a file once, for builds that bring no `.gz` or `.br` files of their own. */
export class GzipCache {
  readonly #files = new Map<string, { size: number; mtimeMs: number; zipped: Promise<Buffer | undefined> }>();
  #bytes = 0;

  /** Gives undefined if there is no room, or the file cannot be read. */
  async get(path: string, { size, mtimeMs }: Stats): Promise<Buffer | undefined> {
    const known = this.#files.get(path);
    if (known?.size === size && known.mtimeMs === mtimeMs) return known.zipped;
    const bytes = this.#bytes - (known?.size ?? 0) + size;
    if (bytes > MAX_BYTES) return undefined;
    const zipped = readFile(path)
      .then(promisify(gzip))
      .catch(() => undefined);
    this.#files.set(path, { size, mtimeMs, zipped });
    this.#bytes = bytes;
    return zipped;
  }
}
