import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { isIP, type AddressInfo } from "node:net";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { WebSocketServer } from "ws";
import { findInside, IMAGE_TYPES } from "../menu-folder/find-inside.ts";
import type { MenuPaths } from "../menu-folder/open-menu.ts";
import { makeFileWatcher } from "./file-watcher.ts";
import { readViewerState, type ViewerState } from "./viewer-state.ts";

export interface ViewerOptions {
  port: number;
  host: string;
  paths: MenuPaths;
  /** The folder of the built page. */
  page: string;
  /** A skin's folder. Its neighbours are served too, for the skins that it builds on. */
  skin?: string;
  /** A .po file. */
  language?: string;
  /** Gets each warning and error when it first appears. */
  report(message: string): void;
}

export interface Viewer {
  url: string;
  close(): void;
}

const PAGE_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".md", "text/plain; charset=utf-8"],
]);
const SKIN_TYPES = new Map([
  ...IMAGE_TYPES,
  [".xml", "application/octet-stream"],
  [".ttf", "font/ttf"],
  [".otf", "font/otf"],
  [".ttc", "font/collection"],
  [".woff", "font/woff"],
  [".woff2", "font/woff2"],
]);
const HEADERS = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
};

export async function startViewer(options: ViewerOptions): Promise<Viewer> {
  const { paths, skin, language } = options;
  const extraFiles = [skin && join(skin, "stkskin.xml"), language].filter((file) => file !== undefined);
  let reported = new Set<string>();

  async function currentState(): Promise<ViewerState> {
    const { state, files } = await readViewerState(paths);
    watcher.watch([...files, ...extraFiles]);
    const messages = state.error ? [state.error.message] : state.warnings.map((text) => `warning: ${text}`);
    for (const message of messages) if (!reported.has(message)) options.report(message);
    reported = new Set(messages);
    return {
      ...state,
      skinUrl: skin && `/skins/${encodeURIComponent(basename(skin))}/stkskin.xml`,
      languageUrl: language && `/language/${encodeURIComponent(basename(language))}`,
    };
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwnHost(request.headers.host, options.host)) return refuse(response, 403, "Unknown host name");
    if (request.method !== "GET" && request.method !== "HEAD") return refuse(response, 405, "Only GET");
    const path = decodePath(request.url ?? "");
    if (path === "/menu.json") {
      const state = JSON.stringify(await currentState());
      return void response.writeHead(200, { ...HEADERS, "content-type": "application/json" }).end(state);
    }
    const found = path === undefined ? undefined : await findServed(path, options);
    if (!found) return refuse(response, 404, "Not found");
    // An SVG that is opened by itself must not run its scripts.
    const sandbox = found.type === "image/svg+xml" && { "content-security-policy": "sandbox" };
    response.writeHead(200, { ...HEADERS, ...sandbox, "content-type": found.type });
    await pipeline(createReadStream(found.file), response);
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error) => {
      if (response.headersSent) response.destroy();
      else refuse(response, 500, String(error));
    });
  });
  await once(server.listen(options.port, options.host), "listening");
  const pages = new WebSocketServer({ server, path: "/changes", maxPayload: 128 });
  pages.on("connection", (page) => page.on("error", () => page.terminate()));
  const watcher = makeFileWatcher(() => pages.clients.forEach((page) => page.send("changed")));
  watcher.watch([paths.file]);
  await currentState();

  const host = options.host.includes(":") ? `[${options.host}]` : options.host;
  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}/`,
    close() {
      watcher.close();
      pages.clients.forEach((page) => page.terminate());
      server.close().closeAllConnections();
    },
  };
}

async function findServed(
  path: string,
  { paths, page, skin, language }: ViewerOptions,
): Promise<{ file: string; type: string } | undefined> {
  const [, area, ...steps] = path.split("/");
  const rest = steps.join("/");
  if (area === "assets") return findInside(paths.assets, rest, IMAGE_TYPES);
  if (area === "skins" && skin) return findInside(dirname(skin), rest, SKIN_TYPES);
  if (area === "language" && language && rest === basename(language)) {
    return { file: language, type: "application/octet-stream" };
  }
  return findInside(page, path.slice(1) || "index.html", PAGE_TYPES);
}

function decodePath(url: string): string | undefined {
  try {
    return decodeURIComponent(url.split("?")[0]!);
  } catch {
    return undefined;
  }
}

/** A web site could point a name of its own at this machine and read the files through it. */
function isOwnHost(header: string | undefined, listening: string): boolean {
  const name = (header ?? "").replace(/:\d+$/, "").replace(/^\[|\]$/g, "");
  return name === "localhost" || name === listening || isIP(name) !== 0;
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...HEADERS, "content-type": "text/plain; charset=utf-8" }).end(reason);
}
