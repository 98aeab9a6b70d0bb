import type { LeaveReason, LobbyInfo, LobbySettings, Player } from "./types.ts";

/** The id of a host that does not play. Players count from 1. */
export const DEDICATED_ID = 0;

export interface Seat {
  player: Player;
  /** Where the directory reaches this player. Only the holder of its secret can send from it. */
  address: string;
  /** The same for every session of one tab, so that a returning player is known. */
  device: string;
}

/** Everything that the host owns. Each guest has a copy, and so any of them can take over. */
export interface Room {
  id: string;
  code: string;
  /** The directory derives `id` and `code` from this, so the lobby keeps them when it is listed again. */
  seed: string;
  settings: LobbySettings;
  channels: number;
  migration: boolean;
  /** Whether newcomers must be authenticated, by whoever hosts. */
  guarded: boolean;
  seats: Record<number, Seat>;
  nextId: number;
  lastLeft: [id: number, reason: LeaveReason] | null;
  bannedDevices: string[];
  state: object;
}

export const seatsOf = (room: Room): Seat[] => Object.values(room.seats);

export const seatAt = (room: Room, address: string): Seat | undefined =>
  seatsOf(room).find((seat) => seat.address === address);

export const playersOf = (room: Room): Player[] =>
  seatsOf(room)
    .map((seat) => seat.player)
    .filter((player) => player.id !== DEDICATED_ID);

export const hostOf = (room: Room): Player => seatsOf(room).find((seat) => seat.player.isHost)!.player;

export const withSeat = (room: Room, seat: Seat): Room => ({
  ...room,
  seats: { ...room.seats, [seat.player.id]: seat },
});

export function withPlayer(room: Room, id: number, change: Partial<Player>): Room {
  const seat = room.seats[id];
  return seat ? withSeat(room, { ...seat, player: { ...seat.player, ...change } }) : room;
}

export function withoutPlayer(room: Room, id: number, reason: LeaveReason): Room {
  const seats = { ...room.seats };
  delete seats[id];
  return { ...room, seats, lastLeft: [id, reason] };
}

export type Summary = Omit<LobbyInfo, "id"> & { private: boolean };

/** What outsiders may know. */
export function summarize(room: Room): Summary {
  const { password, ...settings } = room.settings;
  return {
    ...settings,
    hostName: hostOf(room).name,
    locked: password !== "",
    players: playersOf(room).length,
  };
}
