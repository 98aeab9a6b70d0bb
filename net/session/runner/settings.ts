import { encodeValue } from "../../codec/index.ts";
import { checkInteger } from "../../enet/checks.ts";
import type { HostOptions } from "../../enet/index.ts";
import type { Clock } from "../../transport/clock.ts";
import { realClock } from "../../transport/real-clock.ts";
import { checkRecord, checkSize, checkText } from "../checks.ts";
import type { LocalMember } from "../core/lobby.ts";
import { loadIdentity, type Identity } from "../identity/index.ts";
import { MAX_NAME, MAX_PLAYER_DATA_BYTES, MAX_PLAYER_NAME, MAX_PLAYERS } from "../limits.ts";
import type { Rendezvous } from "../rendezvous.ts";
import { SchemaChecks, type Schemas } from "../schemas/index.ts";
import type { Compression, JoiningOptions, NewPlayer, PlayerOptions } from "../types.ts";
import type { Connection, ConnectionOptions } from "./connection.ts";
import { EnetConnection } from "./enet-connection.ts";

const MAX_CREDENTIALS_BYTES = 16_384;
const AUTHENTICATION_TIMEOUT = 10_000;
const PRE_LOGIN_TIMEOUT = 60_000;

/** The options of a directory that concern its sessions. */
export interface SharedOptions {
  game?: string;
  device?: string;
  playerName?: string;
  compression?: Compression;
  profiler?: HostOptions["profiler"];
  clock?: Clock;
  identity?: Identity | Promise<Identity | undefined> | false;
}

export interface MachineSettings {
  rendezvous: Rendezvous;
  clock: Clock;
  connect(options: ConnectionOptions): Connection;
  compression: Compression | undefined;
  identity: Promise<Identity | undefined> | undefined;
  members: LocalMember[];
  authentication: NonNullable<PlayerOptions["authentication"]>;
  authenticationTimeout: number;
  schemas: Schemas | undefined;
  /** Told why a frame was refused. Among honest machines, as in a simulation, that is a fault of ours. */
  onProtocolError?(error: unknown): void;
}

export const checkPlayerData = (data: unknown): object =>
  checkRecord("playerData", data, MAX_PLAYER_DATA_BYTES);

export function checkNewPlayer({ name, data }: NewPlayer): { name?: string; data?: object } {
  return {
    name: name === undefined ? name : checkText("A player's name", name, MAX_PLAYER_NAME),
    data: data === undefined ? data : checkPlayerData(data),
  };
}

function membersOf(shared: SharedOptions, options: JoiningOptions): LocalMember[] {
  const { companions = [], spectator = false } = options;
  if (!Array.isArray(companions)) throw new TypeError("companions must be a list of players");
  checkInteger("The number of companions", companions.length, 0, spectator ? 0 : MAX_PLAYERS - 1);
  const first = {
    name: checkText("playerName", options.playerName ?? shared.playerName ?? "Player", MAX_PLAYER_NAME),
    data: checkPlayerData(options.playerData ?? {}),
  };
  return [first, ...companions.map(checkNewPlayer)].map(({ name, data = {} }, slot) => ({
    slot,
    name: name ?? `Player ${slot + 1}`,
    data,
    isSeated: !spectator,
  }));
}

function identityOf({ identity, game, device }: SharedOptions): MachineSettings["identity"] {
  if (identity !== undefined) return identity ? Promise.resolve(identity).catch(() => undefined) : undefined;
  // Several devices in one page, or in Node, stand for different people.
  return game !== undefined && device === undefined && globalThis.location
    ? loadIdentity({ game })
    : undefined;
}

/** Checks a machine's options before anything is asked of the network. */
export function machineSettings(
  rendezvous: Rendezvous,
  shared: SharedOptions,
  options: JoiningOptions,
): MachineSettings {
  const { authentication = "none", schemas } = options;
  const { clock = realClock, compression, profiler } = shared;
  options.signal?.throwIfAborted();
  if (typeof authentication !== "function" && authentication !== "none" && authentication !== "pre-login")
    throw new RangeError('authentication must be "none", "pre-login" or a function');
  const timeout =
    options.authenticationTimeout ??
    (authentication === "pre-login" ? PRE_LOGIN_TIMEOUT : AUTHENTICATION_TIMEOUT);
  checkText("password", options.password ?? "", MAX_NAME, 0);
  checkSize("credentials", encodeValue(options.credentials), MAX_CREDENTIALS_BYTES);
  // It throws at what is not a schema.
  new SchemaChecks(schemas, () => {});
  return {
    rendezvous,
    clock,
    connect: (connection) => new EnetConnection({ rendezvous, clock, profiler }, connection),
    compression,
    members: membersOf(shared, options),
    authentication,
    authenticationTimeout: checkInteger("authenticationTimeout", timeout, 1, 2 ** 31),
    schemas,
    identity: identityOf(shared),
  };
}
