import { MAX_CHANNELS } from "../../../enet/wire.ts";
import { checkAccount, checkLobbyData, checkRecord } from "../../checks.ts";
import {
  MAX_NAME,
  MAX_PLAYER_DATA_BYTES,
  MAX_PLAYER_NAME,
  MAX_PLAYERS,
  MAX_SPECTATORS,
} from "../../limits.ts";
import type { LobbyData } from "../../types.ts";
import {
  machineAt,
  type Departure,
  type Lobby,
  type LocalMember,
  type MachineRecord,
  type Member,
} from "../lobby.ts";
import {
  finite,
  flag,
  listOf,
  object,
  oneOf,
  orNull,
  passing,
  recordOf,
  remembering,
  text,
  whole,
} from "./shape.ts";

/** When two sides of a partition merge, a lobby can hold more than its limits for a while. */
export const MAX_MEMBERS = 2 * (MAX_PLAYERS + MAX_SPECTATORS);
export const MAX_BANNED = 256;
export const MAX_RELOADS = 2 ** 20;
const MAX_IDENTITY = 256;

export const count = whole(0, 2 ** 31);
export const address = text(MAX_NAME);

export const playerData = remembering(
  passing((data) => checkRecord("playerData", data, MAX_PLAYER_DATA_BYTES)),
);

const localMemberFields = {
  slot: count,
  name: text(MAX_PLAYER_NAME, 1),
  data: playerData,
  isSeated: flag,
};

const localMember = object<LocalMember>(localMemberFields);

/** One spectator, or any number of players, each in a slot of their own. */
export const localMembers = (value: unknown): value is LocalMember[] =>
  listOf(localMember, MAX_PLAYERS, 1)(value) &&
  new Set(value.map(({ slot }) => slot)).size === value.length &&
  value.filter(({ isSeated }) => !isSeated).length <= 1;

const membersById = recordOf(text(10), object<Member>({ ...localMemberFields, id: count }), MAX_PLAYERS);

const members = (value: unknown): value is Record<number, Member> =>
  membersById(value) &&
  localMembers(Object.values(value)) &&
  Object.entries(value).every(([key, { id }]) => key === String(id));

export const machineRecord = remembering(
  object<MachineRecord>({
    number: count,
    device: text(MAX_NAME),
    reloads: whole(0, MAX_RELOADS),
    hasWebRtc: flag,
    connected: flag,
    path: oneOf("local", "direct", "turn", "relay"),
    identity: orNull(text(MAX_IDENTITY)),
    account: passing(checkAccount),
    members,
    revision: count,
    refusal: oneOf("full", "closed", null),
  }),
);

const departure = object<Departure>({
  reason: oneOf("left", "kicked", "connection-lost"),
  at: finite,
  machine: orNull(machineRecord),
});

const lobbyFields = object<Lobby>({
  id: text(MAX_NAME),
  code: text(MAX_NAME),
  seed: text(MAX_NAME, 1),
  settings: remembering(
    object<Lobby["settings"]>({
      name: text(MAX_NAME, 1),
      maxPlayers: whole(1, MAX_PLAYERS),
      maxSpectators: whole(0, MAX_SPECTATORS),
      open: flag,
      private: flag,
      password: text(MAX_NAME),
      data: passing((data: LobbyData) => checkLobbyData("data", data)),
    }),
  ),
  channels: whole(1, MAX_CHANNELS),
  migration: flag,
  mesh: flag,
  guarded: flag,
  host: address,
  epoch: count,
  version: whole(0, Number.MAX_SAFE_INTEGER),
  mergeUntil: finite,
  machines: recordOf(address, machineRecord, MAX_MEMBERS),
  departures: remembering(recordOf(address, departure, MAX_MEMBERS)),
  nextId: count,
  banned: listOf(text(MAX_IDENTITY), MAX_BANNED),
});

export function lobby(value: unknown): value is Lobby {
  if (!lobbyFields(value) || !machineAt(value, value.host)) return false;
  const ids = Object.values(value.machines).flatMap((machine) => Object.keys(machine.members));
  return new Set(ids).size === ids.length;
}
