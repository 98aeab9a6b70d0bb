import { MAX_NAME } from "../session/limits.ts";
import { LobbyError } from "../session/lobby-error.ts";
import type { HostingOptions, JoiningOptions, Session } from "../session/types.ts";
import { realClock } from "../transport/real-clock.ts";
import type { DirectoryBackend, JoinTarget } from "./backend.ts";
import { normalizeCode } from "./codes.ts";
import { delay } from "./delay.ts";
import { checkQuery } from "./query/check-query.ts";
import { quickPlay } from "./quick-play.ts";
import type { Directory, GameOptions } from "./types.ts";

/** How long a join waits for an heir to list a lobby that has no host, as when its host has reloaded the page. */
const PATIENCE = 3000;
/** A player who has a seat to go back to waits longer. */
const RESUME_PATIENCE = 15_000;
const FIRST_PAUSE = 200;
const LONGEST_PAUSE = 1600;

/** Adds what all directories have in common: checks of their arguments, the spelling of codes, and quick play. */
export function createDirectory(game: GameOptions, backend: DirectoryBackend): Directory {
  const { clock = realClock } = game;

  async function join(target: JoinTarget, options: JoiningOptions = {}): Promise<Session> {
    const [name] = Object.values(target);
    if (typeof name !== "string" || name.length > MAX_NAME) throw new LobbyError("unknown-lobby");
    const patience = options.resume ? RESUME_PATIENCE : PATIENCE;
    let deadline: number | undefined;
    for (let pause = FIRST_PAUSE; ; pause *= 2) {
      try {
        return await backend.join(target, options);
      } catch (error) {
        const isBetweenHosts = error instanceof LobbyError && error.reason === "no-host";
        if (!isBetweenHosts || clock.now() >= (deadline ??= clock.now() + patience)) throw error;
      }
      await delay(clock, Math.min(pause, LONGEST_PAUSE), options.signal);
    }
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
