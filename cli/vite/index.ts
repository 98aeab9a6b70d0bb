import type { Plugin } from "vite";
import type { LobbyHubOptions } from "../../net/server/lobby-hub.ts";
import { lobbyPlugin } from "./lobby.ts";
import { menuFiles, type MenuFilesOptions } from "./menu-files.ts";
import { nostrPlugin } from "./nostr.ts";

export type { MenuFilesOptions };

/** The options of the `paddock()` plugin. */
export interface PaddockPluginOptions {
  /** Settings for the lobby server inside the dev and preview servers, or false for none. */
  lobby?: LobbyHubOptions | false;
  /**
   * Whether the dev server stands in for the relays that `connectNostr` is given, apart from those on this machine.
   * True by default. A build always uses the relays given.
   */
  nostr?: boolean;
  /** Where imported menu files find their images. */
  menus?: MenuFilesOptions;
}

/**
 * Lets Vite import menu files, and runs a lobby server and a Nostr relay inside its dev server.
 *
 * @example
 * export default defineConfig({ plugins: [paddock(), solid()] });
 */
export function paddock({ lobby = {}, nostr = true, menus }: PaddockPluginOptions = {}): Plugin[] {
  return [menuFiles(menus), ...(lobby ? [lobbyPlugin(lobby)] : []), ...(nostr ? [nostrPlugin()] : [])];
}
