import type { Plugin } from "vite";
import type { LobbyHubOptions } from "../../net/server/lobby-hub.ts";
import { lobbyPlugin } from "./lobby.ts";
import { menuFiles, type MenuFilesOptions } from "./menu-files.ts";

export interface PaddockPluginOptions {
  /** Settings for the lobby server inside the dev and preview servers, or false for none. */
  lobby?: LobbyHubOptions | false;
  /** Where imported menu files find their images. */
  menus?: MenuFilesOptions;
}

/**
 * @example
 * export default defineConfig({ plugins: [paddock(), solid()] });
 */
export function paddock({ lobby = {}, menus }: PaddockPluginOptions = {}): Plugin[] {
  return [menuFiles(menus), ...(lobby ? [lobbyPlugin(lobby)] : [])];
}
