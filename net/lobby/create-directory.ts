import { MAX_NAME } from "../session/limits.ts";
import { LobbyError } from "../session/lobby-error.ts";
import type { HostingOptions, JoiningOptions, Session } from "../session/types.ts";
import type { DirectoryBackend, JoinTarget } from "./backend.ts";
import { normalizeCode } from "./codes.ts";
import { checkQuery } from "./query/check-query.ts";
import { quickPlay } from "./quick-play.ts";
import type { Directory, GameOptions } from "./types.ts";

/** Adds what all directories have in common: checks of their arguments, the spelling of codes, and quick play. */
export function createDirectory(game: GameOptions, backend: DirectoryBackend): Directory {
  async function join(target: JoinTarget, options: JoiningOptions = {}): Promise<Session> {
    const [name] = Object.values(target);
    if (typeof name !== "string" || name.length > MAX_NAME) throw new LobbyError("unknown-lobby");
    return backend.join(target, options);
  }

  // A session's type parameters are the game's own claim; nothing at run time depends on them.
  return {
    get status() {
      return backend.status;
    },
    watchStatus: (listener) => backend.watchStatus(listener),
    list: async (query = {}) => backend.list(checkQuery(query)),
    watchList: (query, listener, onError = console.error) =>
      backend.watchList(checkQuery(query), listener, onError),
    host: async (options) => backend.host(options as HostingOptions) as never,
    join: (lobby, options) => join({ lobby }, options) as never,
    joinByCode: (code, options) => join({ code: normalizeCode(String(code)) }, options) as never,
    quickPlay: (options = {}) => quickPlay(backend, game, options as never) as never,
    close: () => backend.close(),
  };
}
