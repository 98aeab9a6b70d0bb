import type { Listing, Summary } from "../rendezvous.ts";
import { MAX_PLAYERS } from "../limits.ts";
import type { LeaveReason, LobbySettings, Path } from "../types.ts";

/** The id of a host that does not play. Players and spectators count from 1. */
export const DEDICATED_ID = 0;
const DEPARTURES_KEPT = 128;

/** What a machine says of one of its players. */
export interface LocalMember {
  /** Tells the players of one machine apart before the host has given them ids. */
  slot: number;
  name: string;
  data: object;
  /** False for a spectator, and for a dedicated host. */
  isSeated: boolean;
}

/** A player or a spectator. */
export interface Member extends LocalMember {
  id: number;
}

export interface MachineRecord {
  /** The id of its first member ever. Machines take over in this order. */
  number: number;
  /** The same for every session of one tab, so that a page that reloads is known. */
  device: string;
  reloads: number;
  hasWebRtc: boolean;
  connected: boolean;
  path: Path;
  identity: string | null;
  account: unknown;
  /** By id. Never empty. */
  members: Record<number, Member>;
  /** The last list of its members that the host has acted on, and why it refused a seat in it, if it did. */
  revision: number;
  refusal: "full" | "closed" | null;
}

export interface Departure {
  reason: LeaveReason;
  /** In session time. */
  at: number;
  /** Kept for a while if its page may be reloading. */
  machine: MachineRecord | null;
}

/** All that the host owns, apart from the state. Each guest has a copy, so any of them can take over. */
export interface Lobby {
  id: string;
  code: string;
  /** Known only to the directory and to those who have been in the lobby. */
  seed: string;
  settings: Required<LobbySettings>;
  channels: number;
  migration: boolean;
  mesh: boolean;
  /** Whether newcomers must be authenticated, by whoever hosts. */
  guarded: boolean;
  /** The host's address. */
  host: string;
  epoch: number;
  /** Counts the changes of this record. */
  version: number;
  /** Until this session time, machines may turn up that an earlier host seated without the others' knowledge. */
  mergeUntil: number;
  /** By address. */
  machines: Record<string, MachineRecord>;
  departures: Record<string, Departure>;
  nextId: number;
  /** Devices and identities. */
  banned: string[];
}

const own = <Value>(record: Record<string, Value>, key: string): Value | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

export const machineAt = (lobby: Lobby, address: string): MachineRecord | undefined =>
  own(lobby.machines, address);

export const departureOf = (lobby: Lobby, address: string): Departure | undefined =>
  own(lobby.departures, address);

export const membersOf = (machine: MachineRecord): Member[] =>
  Object.values(machine.members).sort((a, b) => a.slot - b.slot);

export const seatsOn = (machine: MachineRecord): number =>
  Object.values(machine.members).filter((member) => member.isSeated).length;

export const countPlayers = (lobby: Lobby): number =>
  Object.values(lobby.machines).reduce((sum, machine) => sum + seatsOn(machine), 0);

export const countSpectators = (lobby: Lobby): number =>
  Object.values(lobby.machines).filter((machine) => seatsOn(machine) === 0 && machine.number !== DEDICATED_ID)
    .length;

export const addressOf = (lobby: Lobby, id: number): string | undefined =>
  Object.keys(lobby.machines).find((address) => Object.hasOwn(lobby.machines[address]!.members, id));

/** Who takes over first: the connected before the absent, players before spectators, then by joining. */
export function heirsOf(lobby: Lobby): string[] {
  const rank = (address: string): number => {
    const machine = lobby.machines[address]!;
    const group = address === lobby.host ? 4 : (machine.connected ? 0 : 2) + (seatsOn(machine) > 0 ? 0 : 1);
    return group * 2 ** 32 + machine.number;
  };
  return Object.keys(lobby.machines).sort((a, b) => rank(a) - rank(b));
}

export function withMachine(lobby: Lobby, address: string, change: Partial<MachineRecord>): Lobby {
  const machine = { ...lobby.machines[address]!, ...change };
  return { ...lobby, machines: { ...lobby.machines, [address]: machine } };
}

export function withoutMachine(lobby: Lobby, address: string, departure: Departure): Lobby {
  const machines = { ...lobby.machines };
  delete machines[address];
  const recent = Object.entries(lobby.departures)
    .sort(([, a], [, b]) => a.at - b.at)
    .slice(1 - DEPARTURES_KEPT);
  return { ...lobby, machines, departures: { ...Object.fromEntries(recent), [address]: departure } };
}

/** The machines that are known to have left, closed their pages or been kicked. */
export const knownGoodbyes = (lobby: Lobby): [address: string, how: "left" | "away" | "kicked"][] =>
  Object.entries(lobby.departures).flatMap(([address, { reason, machine }]) =>
    reason === "connection-lost" ? [] : [[address, machine ? "away" : reason]],
  );

export function summarize(lobby: Lobby): Summary {
  const { name, maxPlayers, open, password, data } = lobby.settings;
  return {
    name,
    maxPlayers,
    open,
    private: lobby.settings.private,
    data,
    locked: password !== "",
    players: countPlayers(lobby),
    hostName: membersOf(lobby.machines[lobby.host]!)[0]!.name,
  };
}

export function listingOf(lobby: Lobby, epoch = lobby.epoch): Listing {
  // Those who timed out may be playing on, on the other side of a partition.
  const lost = Object.keys(lobby.departures).filter(
    (key) => lobby.departures[key]!.reason === "connection-lost",
  );
  const members = lobby.migration ? [...heirsOf(lobby), ...lost.reverse()].slice(0, MAX_PLAYERS + 1) : [];
  return { seed: lobby.seed, epoch, lobby: summarize(lobby), members: members.sort() };
}
