import { importInNode } from "../../transport/import-in-node.ts";
import { realClock } from "../../transport/real-clock.ts";
import { loadWebRtc } from "../../transport/webrtc.ts";
import type { Directory } from "../types.ts";
import { relayUrls, type NostrOptions } from "./options.ts";
import type { RelayPool } from "./relays/relay-pool.ts";

function openEarly(
  urls: string[],
  Socket: typeof WebSocket,
): { take(url: string): WebSocket; closeRest(): void } {
  const sockets = new Map<string, WebSocket>();
  for (const url of urls) {
    try {
      sockets.set(url, Object.assign(new Socket(url), { onerror() {} }));
    } catch {
      // The pool tries again, and reports why it failed.
    }
  }
  return {
    take(url) {
      const socket = sockets.get(url);
      sockets.delete(url);
      return socket && socket.readyState <= Socket.OPEN ? socket : new Socket(url);
    },
    closeRest: () => sockets.forEach((socket) => socket.close()),
  };
}

/**
 * Finds lobbies through Nostr relays, for a game that has no server of its own. Resolves when one relay has answered.
 * If none does, it rejects with the reason "unreachable", and `detail` says what each did.
 *
 * @example
 * const lobbies = await connectNostr({ relays: ["wss://relay.example"], game: "karts", version: "1" });
 * const session = await lobbies.quickPlay();
 */
export async function connectNostr(options: NostrOptions): Promise<Directory> {
  const urls = relayUrls(options.relays);
  const Socket = globalThis.WebSocket ?? (await importInNode<{ default: typeof WebSocket }>("ws")).default;
  // Only pages that get here load the rest. The sockets open meanwhile, and the small pool need not wait for the
  // cryptography.
  const sockets = openEarly(urls, Socket);
  const loading = Promise.all([import("./open-nostr.ts"), options.webRtc === false || loadWebRtc()]);
  loading.catch(() => {});
  let pool: RelayPool | undefined;
  try {
    const { RelayPool } = await import("./relays/relay-pool.ts");
    pool = new RelayPool({ urls, clock: options.clock ?? realClock, openSocket: sockets.take });
    const [directory] = await Promise.all([
      loading.then(([{ openNostr }]) => openNostr(pool!, options)),
      pool.start(),
    ]);
    return directory;
  } catch (error) {
    pool?.close();
    sockets.closeRest();
    throw error;
  }
}
