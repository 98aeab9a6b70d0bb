import type { Stats } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join, sep } from "node:path";
import type { Readable } from "node:stream";
import sirv from "sirv";
import { contentTypeOf, isCompressible } from "./content-types.ts";
import { GzipCache } from "./gzip-cache.ts";

const WORTH_COMPRESSING = 1024;

export type FileHandler = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void>;

const accepts = ({ headers }: IncomingMessage, encoding: string): boolean =>
  new RegExp(String.raw`\b${encoding}\b(?!; *q=0(\.0*)?(?![.\d]))`).test(headers["accept-encoding"] ?? "");

/** The request's range in the one form that sirv reads rightly. Any other is ignored, as HTTP allows. */
function absoluteRange({ headers }: IncomingMessage, size: number): string | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(headers.range ?? "") ?? [];
  if (headers["if-range"] || (!first && !last)) return undefined;
  if (!first) return `bytes=${Math.max(0, size - Number(last))}-`;
  return last && Number(last) < Number(first) ? undefined : headers.range;
}

/** Serves a built game. Neither a path nor a symbolic link leads out of the folder, and dotfiles stay hidden. */
export async function serveFolder(folder: string): Promise<FileHandler> {
  const root = await realpath(folder).catch(() => "");
  if (!root || !(await stat(root)).isDirectory())
    throw new RangeError(`${folder} is no folder. Build the game first`);
  // With `dev`, sirv looks for each file anew, so a new build needs no restart.
  const send = sirv(root, { dev: true, etag: true, gzip: true, brotli: true, extensions: [] });
  const gzipCache = new GzipCache();

  /** sirv follows every symbolic link, so it is asked only for what this has found. */
  async function find(pathname: string): Promise<{ path: string; stats: Stats } | undefined> {
    try {
      const names = decodeURIComponent(pathname).split(/[/\\]/);
      if (names.some((name) => name.startsWith(".") && name !== ".well-known")) return undefined;
      const path = await realpath(join(root, ...names));
      return join(path, sep).startsWith(join(root, sep)) ? { path, stats: await stat(path) } : undefined;
    } catch {
      return undefined;
    }
  }

  /** The encoding of a compressed copy that the build has put beside the file, if the client takes it. */
  async function builtEncoding(request: IncomingMessage, pathname: string): Promise<string | undefined> {
    for (const [encoding, ending] of Object.entries({ br: ".br", gzip: ".gz" })) {
      if (accepts(request, encoding) && (await find(pathname + ending))?.stats.isFile()) return encoding;
    }
    return undefined;
  }

  return async (request, response, url) => {
    const pathname = url.pathname.endsWith("/") ? `${url.pathname}index.html` : url.pathname;
    const file = await find(pathname);
    if (file?.stats.isDirectory() && pathname === url.pathname) {
      return void response
        .writeHead(301, { location: `./${pathname.split("/").at(-1)}/${url.search}` })
        .end();
    }
    if (!file?.stats.isFile()) return void response.writeHead(404).end("Not found\n");

    const { size, mtime } = file.stats;
    const type = contentTypeOf(pathname);
    response.setHeader("content-type", type);
    // sirv would have the browser unpack an archive that was asked for by name.
    if (/\.(gz|br)$/.test(pathname)) response.setHeader("content-encoding", "identity");
    response.setHeader("accept-ranges", "bytes").setHeader("x-content-type-options", "nosniff");

    const range = absoluteRange(request, size);
    const encoding = range ? undefined : await builtEncoding(request, pathname);
    const etag = `W/"${size}-${mtime.getTime()}"`;
    const mayCompress =
      !range && !encoding && isCompressible(type) && size > WORTH_COMPRESSING && accepts(request, "gzip");
    const zipped =
      mayCompress &&
      request.headers["if-none-match"] !== etag &&
      (await gzipCache.get(file.path, file.stats));
    if (zipped) {
      const caching = { etag, "cache-control": "no-cache", vary: "accept-encoding" };
      response.writeHead(200, { ...caching, "content-encoding": "gzip", "content-length": zipped.length });
      return void response.end(zipped);
    }

    // sirv neither closes the file when the client goes away, nor listens for errors in reading it.
    response.once("pipe", (source: Readable) => {
      source.on("error", () => response.destroy());
      if (response.destroyed) source.destroy();
      else response.once("close", () => source.destroy());
    });
    // sirv decodes the path with `decodeURI`, which would leave an escaped & or + as it is.
    request.url = encodeURI(decodeURIComponent(pathname)).replace(/[?#]/g, encodeURIComponent);
    Object.assign(request.headers, { range, "accept-encoding": encoding });
    send(request, response);
  };
}
