import solid from "@solidjs/vite-plugin";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { build, type Rolldown } from "vite";
import { sourceAliases } from "../../scripts/source-aliases.ts";
import { corpus } from "./needs.ts";

const types: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Builds a page and serves it, with the corpus under /corpus/ and whatever a test puts in `files`. */
export async function servePage(root: string) {
  const { output } = (await build({
    root,
    configFile: false,
    logLevel: "error",
    plugins: [solid()],
    resolve: { alias: sourceAliases },
    build: { write: false, minify: false, rolldownOptions: { external: [/^three(\/|$)/] } },
  })) as Rolldown.RolldownOutput;
  const files = new Map(
    output.map((file) => [`/${file.fileName}`, "code" in file ? file.code : file.source]),
  );

  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url!, "http://localhost").pathname);
    const inCorpus = corpus && path.startsWith("/corpus/") ? join(corpus, path.slice("/corpus/".length)) : "";
    const body = files.get(path) ?? (await readFile(inCorpus).catch(() => undefined));
    response.writeHead(body ? 200 : 404, { "content-type": types[extname(path)] ?? "text/plain" }).end(body);
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, files, close: () => server.close().closeAllConnections() };
}
