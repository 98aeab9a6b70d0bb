import {
  connectDirectory,
  connectNostr,
  connectTabs,
  type Directory,
  type DirectoryOptions,
} from "solid-paddock/net";

/** Set when the game is built: `VITE_NOSTR_RELAYS=wss://one.example,wss://two.example`. */
const relays = String(import.meta.env.VITE_NOSTR_RELAYS ?? "")
  .split(/[\s,]+/)
  .filter(Boolean);

/** `VITE_NO_SERVER=1` says that the build is for a static host, so that it does not try for a lobby server. */
const mayHaveServer = !import.meta.env.VITE_NO_SERVER;

/** Machines meet only if they agree on this. */
export const gameId = { game: "paddock-karts", version: "2" };

/** Finds lobbies over Nostr relays if the build names any, and else through the server that the page came from. */
export function makeConnect(onTabsOnly?: () => void): (options: DirectoryOptions) => Promise<Directory> {
  let hasServer = false;
  return async (options) => {
    if (relays.length > 0) return connectNostr({ ...options, relays });
    if (mayHaveServer) {
      try {
        const directory = await connectDirectory(options);
        hasServer = true;
        return directory;
      } catch (error) {
        // A server that is only down for now must not be swapped for tabs.
        if (hasServer) throw error;
      }
    }
    onTabsOnly?.();
    return connectTabs(options);
  };
}
