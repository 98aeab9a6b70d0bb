import { importInNode } from "../../transport/import-in-node.ts";
import { realClock } from "../../transport/real-clock.ts";
import type { Directory } from "../types.ts";
import { relayUrls, type NostrOptions } from "./options.ts";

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
  // Both are loaded only by pages that get here. The pool is small, and connects while the cryptography loads.
  const opening = import("./open-nostr.ts");
  opening.catch(() => {});
  const { RelayPool } = await import("./relays/relay-pool.ts");
  const pool = new RelayPool({
    urls,
    clock: options.clock ?? realClock,
    openSocket: (url) => new Socket(url),
  });
  try {
    const [directory] = await Promise.all([
      opening.then(({ openNostr }) => openNostr(pool, options)),
      pool.start(),
    ]);
    return directory;
  } catch (error) {
    pool.close();
    throw error;
  }
}
