import type { LobbyInfo } from "../../../src/online/net-types.ts";

export const isJoinable = (lobby: LobbyInfo): boolean => lobby.open && lobby.players < lobby.maxPlayers;
