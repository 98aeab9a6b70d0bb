import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { SOCKET_PATH } from "../lobby/protocol.ts";
import { joinAddress } from "../transport/udp.ts";
import { createLobbyHub, type LobbyHubOptions } from "./lobby-hub.ts";
import { serveFolder } from "./static-files.ts";

/** The settings of `startLobbyServer`. */
export interface LobbyServerOptions extends LobbyHubOptions {
  /** Any free port by default. */
  port?: number;
  /** The address to bind; loopback by default. */
  host?: string;
  /** A folder to serve, such as the built game. */
  static?: string;
}

/** A running lobby server. */
export interface LobbyServer {
  /** What to pass to `connectDirectory`. */
  readonly url: string;
  /** The port that it listens on. */
  readonly port: number;
  /** Tells clients to reconnect, and stops. Their games go on. */
  close(): Promise<void>;
}

/** Every client of a server that has restarted comes back within two seconds. */
const BACKLOG = 4096;

/**
 * Starts the directory, signalling and relay server, with `/health` and `/metrics`.
 *
 * @example
 * const server = await startLobbyServer({ port: 8080, static: "dist" });
 */
export async function startLobbyServer(options: LobbyServerOptions = {}): Promise<LobbyServer> {
  const { host = "127.0.0.1", log } = options;
  const serveFile = options.static === undefined ? undefined : await serveFolder(options.static);
  const hub = await createLobbyHub(options);

  async function route(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const reply = (status: number, type: string, body: string) =>
      response.writeHead(status, { "content-type": type, "cache-control": "no-store" }).end(body);
    if (request.method !== "GET" && request.method !== "HEAD")
      return response.writeHead(405, { allow: "GET, HEAD" }).end();
    if (!request.url?.startsWith("/")) return reply(400, "text/plain", "Bad request\n");
    const url = new URL(`http://server${request.url}`);
    if (url.pathname === "/health") return reply(200, "application/json", '{"status":"ok"}\n');
    // A client asks this before it opens a socket again, where a failed socket would delay the next.
    if (url.pathname === SOCKET_PATH && request.method === "HEAD")
      return response
        .writeHead(204, { "access-control-allow-origin": "*", "cache-control": "no-store" })
        .end();
    if (url.pathname === "/metrics") return reply(200, "text/plain; version=0.0.4", hub.metrics());
    if (serveFile) return serveFile(request, response, url);
    return reply(404, "text/plain", "This is a Paddock lobby server. Games reach it by WebSocket.\n");
  }

  const server = createServer((request, response) => {
    route(request, response).catch((error: Error) => {
      log?.("error", "request-failed", { error: error.stack });
      response.destroy();
    });
  });
  server.on("upgrade", hub.handleUpgrade);
  try {
    await once(server.listen({ port: options.port ?? 0, host, backlog: BACKLOG }), "listening");
  } catch (error) {
    await hub.close();
    throw error;
  }
  // Such as running out of file descriptors, which should not end the games in progress.
  server.on("error", (error) => log?.("error", "accept-failed", { error: error.message }));

  const { port } = server.address() as AddressInfo;
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : host;
  const url = `http://${joinAddress(name, port)}`;
  log?.("info", "listening", { url, host, port });

  async function close(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    await hub.close();
    server.closeAllConnections();
    await closed;
    log?.("info", "stopped");
  }
  let closing: Promise<void> | undefined;
  return { url, port, close: () => (closing ??= close()) };
}
