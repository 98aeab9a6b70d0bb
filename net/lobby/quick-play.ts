import { LobbyError } from "../session/lobby-error.ts";
import { seatsWanted } from "../session/start.ts";
import type { HostingOptions, LobbyData, Session } from "../session/types.ts";
import type { DirectoryBackend } from "./backend.ts";
import { checkFilter } from "./query/check-query.ts";
import { passingValue } from "./query/filter.ts";
import type { LobbyFilter } from "./query/types.ts";
import type { GameOptions, QuickPlayOptions } from "./types.ts";

/** Quick play hosts after this many lobbies have turned it away. */
const MAX_REFUSALS = 8;

/** The settings of a lobby that the next player with this filter will find. */
function hostingOptions(game: GameOptions, filter: LobbyFilter, options: QuickPlayOptions): HostingOptions {
  const data: LobbyData = {};
  for (const [key, condition] of Object.entries(filter.data ?? {})) {
    const value = passingValue(condition);
    if (value !== undefined) data[key] = value;
  }
  const size = filter.maxPlayers === undefined ? undefined : Number(passingValue(filter.maxPlayers));
  return {
    ...options,
    name: options.name ?? options.playerName ?? game.playerName ?? "Quick play",
    maxPlayers: options.maxPlayers ?? (size || undefined),
    data: { ...data, ...options.data },
  };
}

/** Joins the lobby that the directory picks, asks again when refused, and hosts when there is none. */
export async function quickPlay(
  backend: DirectoryBackend,
  game: GameOptions,
  options: QuickPlayOptions,
): Promise<Session> {
  const filter = checkFilter(options.filter ?? {});
  const hosting = hostingOptions(game, filter, options);
  const seats = seatsWanted(options);
  const skip: string[] = [];
  while (skip.length < MAX_REFUSALS) {
    const found = await backend.matchOrHost({ filter, seats, skip }, hosting);
    if (typeof found !== "string") return found;
    try {
      return await backend.join({ lobby: found }, options);
    } catch (error) {
      if (!(error instanceof LobbyError)) throw error;
      skip.push(found);
    }
  }
  if (seats === 0) throw new LobbyError("unknown-lobby");
  return backend.host(hosting);
}
