import { createReadStream, type Stats } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";

const TEXT = "; charset=utf-8";
const contentTypes: Record<string, string> = {
  ".html": `text/html${TEXT}`,
  ".js": `text/javascript${TEXT}`,
  ".mjs": `text/javascript${TEXT}`,
  ".css": `text/css${TEXT}`,
  ".txt": `text/plain${TEXT}`,
  ".po": `text/plain${TEXT}`,
  ".json": "application/json",
  ".map": "application/json",
  ".webmanifest": "application/manifest+json",
  ".xml": "application/xml",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".avif": "image/avif",
  ".ico": "image/x-icon",
  ".woff": "font/woff",
  ".woff2": "font/woff2",
  ".ttf": "font/ttf",
  ".otf": "font/otf",
  ".mp3": "audio/mpeg",
  ".ogg": "audio/ogg",
  ".wav": "audio/wav",
  ".m4a": "audio/mp4",
  ".mp4": "video/mp4",
  ".webm": "video/webm",
  ".glb": "model/gltf-binary",
  ".gltf": "model/gltf+json",
};

export type FileHandler = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void>;

/** Serves a built game. Neither a path nor a symbolic link leads out of the folder, and dotfiles stay hidden. */
export async function serveFolder(folder: string): Promise<FileHandler> {
  const root = await realpath(folder).catch(() => "");
  if (!root || !(await stat(root)).isDirectory())
    throw new RangeError(`${folder} is no folder. Build the game first`);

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

  return async (request, response, { pathname, search }) => {
    const file = await find(pathname.endsWith("/") ? `${pathname}index.html` : pathname);
    if (file?.stats.isDirectory() && !pathname.endsWith("/")) {
      return void response.writeHead(301, { location: `./${pathname.split("/").at(-1)}/${search}` }).end();
    }
    if (!file?.stats.isFile()) return void response.writeHead(404).end("Not found\n");
    await sendFile(request, response, file.path, file.stats);
  };
}

async function sendFile(
  { headers, method }: IncomingMessage,
  response: ServerResponse,
  path: string,
  { size, mtimeMs }: Stats,
): Promise<void> {
  const type = contentTypes[extname(path).toLowerCase()] ?? "application/octet-stream";
  const etag = `W/"${size}-${mtimeMs}"`;
  const common = {
    etag,
    "content-type": type,
    "cache-control": "no-cache",
    vary: "accept-encoding",
    "accept-ranges": "bytes",
    "x-content-type-options": "nosniff",
  };
  if (headers["if-none-match"] === etag) return void response.writeHead(304, common).end();

  // Safari plays no sound or film from a server without ranges.
  const range = headers["if-range"] ? undefined : parseRange(headers.range, size);
  if (range && range.start > range.end)
    return void response.writeHead(416, { "content-range": `bytes */${size}` }).end();
  const zips =
    !range &&
    size > 1024 &&
    /text|json|xml|wasm/.test(type) &&
    /\bgzip\b(?!;q=0(?![.\d]))/.test(headers["accept-encoding"] ?? "");
  response.writeHead(range ? 206 : 200, {
    ...common,
    ...(zips
      ? { "content-encoding": "gzip" }
      : { "content-length": range ? range.end - range.start + 1 : size }),
    ...(range && { "content-range": `bytes ${range.start}-${range.end}/${size}` }),
  });
  if (method === "HEAD") return void response.end();
  // A failure here is a client that went away, and the pipeline has closed the file.
  await pipeline([createReadStream(path, range), ...(zips ? [createGzip()] : []), response]).catch(() => {});
}

function parseRange(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (first) return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
  return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
}
