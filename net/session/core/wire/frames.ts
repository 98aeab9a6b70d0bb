import { isRecord } from "../../../codec/kind-of.ts";
import type { Delivery } from "../../../enet/index.ts";
import { MAX_CHANNELS } from "../../../enet/wire.ts";
import type { Signal } from "../../../transport/direct-path.ts";
import { checkPrivateState } from "../../checks.ts";
import { MAX_NAME } from "../../limits.ts";
import type { LocalMember, MachineRecord } from "../lobby.ts";
import type { Change } from "../patch.ts";
import { address, count, lobby, localMembers, machineRecord, MAX_MEMBERS } from "./lobby-shape.ts";
import {
  anything,
  bytes,
  finite,
  flag,
  listOf,
  object,
  oneOf,
  orNull,
  passing,
  text,
  tuple,
  whole,
  type Shape,
  type TypeOf,
} from "./shape.ts";

export const SESSION_PROTOCOL = 2;
const MAX_TEXT = 16_384;

/** How a newcomer greets the host. */
export interface Hello {
  protocol: number;
  key: string;
  password: string;
  credentials: unknown;
  /** Of the machine's identity. */
  proof: unknown;
  members: LocalMember[];
  hasWebRtc: boolean;
  /** Refuse unless this device has seats to return to. */
  resume: boolean;
  /** The machine as an earlier host of this lobby had it. */
  former: MachineRecord | null;
}

export const hello = object<Hello>({
  protocol: count,
  key: text(2 * MAX_NAME),
  password: text(MAX_NAME),
  credentials: anything,
  proof: anything,
  members: localMembers,
  hasWebRtc: flag,
  resume: flag,
  former: orNull(machineRecord),
});

/** What one machine knows of another: "lost" has timed out, and "gone" has left or was kicked. */
export type Relation = "member" | "lost" | "gone" | "stranger";

/** How a machine stands to the host. It is sent only while the host is in doubt. */
export interface Status {
  standing: "hosting" | "following" | "hostless";
  host: string;
  epoch: number;
  /** How up to date its copy of the lobby and the state is, within the epoch. */
  version: number;
  wantsReply: boolean;
  /** The receiver, to the sender. */
  relation: Relation;
  /** From a hostless guest: who it thinks should take over. */
  heir: string | null;
  /** From a host. */
  claim: Claim | null;
}

export interface Claim {
  /** Whether the receiver is being sent the host's changes. */
  isServing: boolean;
  /** The host and the guests that have just said they follow it. Null until they have had time to. */
  size: number | null;
  /** Whether those are all the machines that it knows, apart from the receiver. */
  isUnanimous: boolean;
  /** False if it took over with no sign that its own network was working. */
  isConfirmed: boolean;
  isListed: boolean;
}

const status = object<Status>({
  standing: oneOf("hosting", "following", "hostless"),
  host: address,
  epoch: count,
  version: finite,
  wantsReply: flag,
  relation: oneOf("member", "lost", "gone", "stranger"),
  heir: orNull(address),
  claim: orNull(
    object<Claim>({
      isServing: flag,
      size: orNull(count),
      isUnanimous: flag,
      isConfirmed: flag,
      isListed: flag,
    }),
  ),
});

const signal = (value: unknown): value is Signal => {
  if (!isRecord(value)) return false;
  if (value.type === "decline") return true;
  if (!count(value.attempt)) return false;
  if (value.type === "offer" || value.type === "answer") return text(MAX_TEXT)(value.sdp);
  const { type, offerer, candidate } = value;
  return type === "candidate" && flag(offerer) && isRecord(candidate) && text(MAX_TEXT)(candidate.candidate);
};

const change = (value: unknown): value is Change =>
  Array.isArray(value) && value.length <= 2 && listOf(text(MAX_TEXT), 64, 1)(value[0]);

const stream = whole(0, 255);
const sequence = whole(0, Number.MAX_SAFE_INTEGER);
const channel = whole(0, MAX_CHANNELS - 1);
const position = orNull(text(4 * MAX_NAME));
const privateState = passing(checkPrivateState);
const privateStates = listOf(tuple(count, privateState), MAX_MEMBERS);
/** A machine's number, then the figures of `PlayerStatistics`. */
const statistics = listOf(tuple(count, finite, finite, finite, finite, finite, finite), MAX_MEMBERS);
const goodbyes = listOf(tuple(address, oneOf("left", "away", "kicked")), MAX_MEMBERS);
const seen = listOf(tuple(count, channel, sequence), MAX_MEMBERS * MAX_CHANNELS);

/**
 * The fields of each frame. On the wire a frame is a MessagePack array: its place in this table, then its
 * fields in order. `hello` and `end` keep their places and fields in every protocol, so that any two
 * versions can tell each other `wrong-version`.
 */
export const FIELDS = {
  hello: { hello: isRecord as Shape<Record<string, unknown>> },
  /** Host to guest: all that it needs to follow. Opens the stream that the guest asked for. */
  welcome: { stream, lobby, state: orNull(bytes), privateStates, statistics, seen, time: finite },
  patch: { changes: listOf(change, 1 << 16) },
  /** Guest to host: the players that it wants to have. */
  members: { revision: count, members: localMembers },
  /** A guest with a seat asks a host for a new stream. */
  follow: { stream, epoch: count, position, privateStates, goodbyes },
  end: { reason: text(MAX_NAME), detail: text(MAX_TEXT) },
  unfollow: { stream },
  /** The answer to `follow` of a host that does not know the guest. */
  "hello-wanted": {},
  /** Host to guest: follow `heir`. The heir gets the private states. */
  handover: {
    heir: address,
    epoch: count,
    goodbye: oneOf("left", "away", null),
    privateStates: orNull(privateStates),
  },
  status: { status },
  /** An heir asks the guest with the newest copy of the lobby and the state for it. */
  fetch: { position },
  copy: { lobby, state: bytes },
  /** The sender is opening a link. */
  dial: { generation: count },
  signal: { generation: count, signal },
  /** Asks the host to pass on a status, a dial or a signal. */
  forward: { to: address, frame: bytes },
  forwarded: { from: address, frame: bytes },
  /** Sent after events, on their channel. The answer shows that all before it have been delivered. */
  mark: { stream },
  "mark-seen": { stream },
  /** Host to guest: everyone has its events up to these, by channel. */
  delivered: { sequences: listOf(tuple(channel, sequence), MAX_CHANNELS) },
  "private-state": { id: count, value: privateState },
  statistics: { rows: statistics },
  "time-probe": { sentAt: finite },
  time: { sentAt: finite, time: finite },
  /** The sender can take compressed frames. */
  decompresses: {},
  /** The sender has learnt an event's name, which from now on may be sent as its index. */
  "name-known": { index: count },
} satisfies Record<string, Record<string, Shape<unknown>>>;

type Table = typeof FIELDS;

export type TableFrame = {
  [Type in keyof Table]: { type: Type } & { [Key in keyof Table[Type]]: TypeOf<Table[Type][Key]> };
}[keyof Table];

/** The event name of requests and their replies. No game can use it. */
export const REQUEST = "";

/** What `emit` and `sendBytes` send. */
export interface GameEvent {
  from: number;
  /** Rises with each event of a machine, so that one which comes again or late can be dropped. */
  sequence: number;
  /** Null for raw bytes. */
  name: string | null;
  payload: Uint8Array;
  channel: number;
  delivery: Delivery;
  to: readonly number[] | null;
  except: readonly number[] | null;
}

export interface EventFrame {
  type: "event";
  event: GameEvent;
  /** Of a reliable event. A stream is what passes between a guest and its host from one welcome on. */
  stream: number;
  /** Whether the receiver, a host, is to pass it on. */
  passOn: boolean;
}

export type Frame =
  | TableFrame
  | EventFrame
  | { type: "state"; bytes: Uint8Array }
  /** Never sent: stands for a part of a large frame that has arrived. */
  | { type: "progress"; fraction: number };

export type FrameOf<Type extends Frame["type"]> = Extract<Frame, { type: Type }>;

export type Recipients = Pick<GameEvent, "to" | "except">;

export const isAddressedTo = ({ to, except }: Recipients, id: number): boolean =>
  (!to || to.includes(id)) && !except?.includes(id);

/** Thrown at a frame that is malformed or out of place. It ends the connection that brought it. */
export class ProtocolError extends Error {
  override readonly name = "ProtocolError";
}
