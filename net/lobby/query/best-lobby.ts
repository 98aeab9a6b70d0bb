import type { LobbyInfo } from "../../session/types.ts";
import { freeSeatsOf } from "./filter.ts";
import type { LobbyFilter } from "./types.ts";

/** What quick play looks for. */
export interface MatchRequest {
  filter: LobbyFilter;
  /** How many seats the machine needs: none for a spectator. */
  seats: number;
  /** The ids of lobbies that have turned it away. */
  skip: string[];
}

/**
 * The fullest lobby that has room and no password, so that games fill and start; of equals, the first.
 * `heldSeats` counts the seats promised to players who are still on their way.
 */
export function bestLobby(
  candidates: Iterable<LobbyInfo>,
  { seats, skip }: MatchRequest,
  heldSeats: (lobbyId: string) => number = () => 0,
): LobbyInfo | undefined {
  let best: LobbyInfo | undefined;
  let mostPlayers = -1;
  for (const lobby of candidates) {
    if (lobby.locked || skip.includes(lobby.id)) continue;
    const held = heldSeats(lobby.id);
    const hasRoom = seats === 0 || (lobby.open && freeSeatsOf(lobby) - held >= seats);
    if (hasRoom && lobby.players + held > mostPlayers) [best, mostPlayers] = [lobby, lobby.players + held];
  }
  return best;
}
