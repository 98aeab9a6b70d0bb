import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import type { Plugin } from "vite";
import { STAND_IN_META, STAND_IN_PATH } from "../../net/lobby/nostr/stand-in.ts";
import { DevelopmentRelay } from "./nostr-relay.ts";

/** Runs a Nostr relay on the port of Vite's dev server, and tells the pages that it serves to use it. */
export function nostrPlugin(): Plugin {
  let isRunning = false;
  return {
    name: "paddock:nostr",
    apply: "serve",
    configureServer({ httpServer }) {
      // In middleware mode the HTTP server is someone else's.
      if (!httpServer) return;
      const relay = new DevelopmentRelay();
      httpServer.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) => {
        if (request.url?.split("?")[0] === STAND_IN_PATH) relay.handleUpgrade(request, socket, head);
      });
      httpServer.once("close", () => relay.close());
      isRunning = true;
    },
    transformIndexHtml: () =>
      isRunning ? [{ tag: "meta", attrs: { name: STAND_IN_META, content: STAND_IN_PATH } }] : [],
  };
}
