import type { GameOptions } from "../types.ts";
import { standInOfPage } from "./stand-in.ts";

const MAX_RELAYS = 16;

/** The options of `connectNostr`. */
export interface NostrOptions extends GameOptions {
  /**
   * The addresses of 1 to 16 Nostr relays, such as `"wss://relay.example"`. Players meet if they have one working
   * relay in common. A path, such as `"/relay"`, is on the page's own server. Under Vite's development server the
   * `paddock()` plugin stands in for them, and the list may be empty.
   */
  relays: readonly (string | URL)[];
}

export function relayUrl(given: string | URL): string {
  const text = String(given).trim();
  const page = text.startsWith("/") ? globalThis.location?.href.replace(/^http/, "ws") : undefined;
  const url = URL.canParse(text, page) ? new URL(text, page) : undefined;
  if (!url || !/^wss?:$/.test(url.protocol))
    throw new RangeError(`A relay's address must start with wss:// or ws://, unlike "${text}"`);
  url.hash = "";
  return url.href;
}

const isOnThisMachine = (url: string): boolean =>
  /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);

/** In development the Vite plugin's relay takes the place of all that are not on the developer's own machine. */
export function relayUrls(relays: NostrOptions["relays"]): string[] {
  const standIn = standInOfPage();
  if (!Array.isArray(relays) || relays.length > MAX_RELAYS || (relays.length === 0 && !standIn))
    throw new RangeError(
      `relays must list the addresses of 1 to ${MAX_RELAYS} Nostr relays; none is built in`,
    );
  const urls = [...new Set(relays.map(relayUrl))];
  const isReplaced = standIn && !(urls.length > 0 && urls.every(isOnThisMachine));
  return isReplaced ? [...new Set([relayUrl(standIn), ...urls.filter(isOnThisMachine)])] : urls;
}
