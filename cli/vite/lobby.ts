import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import type { Plugin, PreviewServer, ViteDevServer } from "vite";
import { SOCKET_PATH } from "../../net/lobby/protocol.ts";
import { createLobbyHub, type LobbyHubOptions } from "../../net/server/lobby-hub.ts";

/** Runs the lobby server on the port of Vite's dev or preview server. */
export function lobbyPlugin(options: LobbyHubOptions): Plugin {
  async function embed({ httpServer, config: { logger } }: ViteDevServer | PreviewServer): Promise<void> {
    // In middleware mode the HTTP server is someone else's, who can use createLobbyHub.
    if (!httpServer) return;
    const log: LobbyHubOptions["log"] = (level, event, fields) => {
      if (level === "warn" || level === "error") logger[level](`paddock: ${event} ${JSON.stringify(fields)}`);
    };
    const hub = await createLobbyHub({ log, ...options });
    httpServer.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) => {
      if (request.url?.split("?")[0] === SOCKET_PATH) hub.handleUpgrade(request, socket, head);
    });
    httpServer.once("close", hub.close);
  }
  return { name: "paddock:lobby", configureServer: embed, configurePreviewServer: embed };
}
