import type { Route } from "./datagram-writer.ts";
import type { Liveness } from "./liveness.ts";
import type { Owner } from "./owner.ts";
import type { DisconnectReason, Peer, PeerState } from "./peer.ts";
import { closeReceiver, createReceiver, type Receiver } from "./receiver.ts";
import { abandonSender, createSender, queueControl, type Sender } from "./sender.ts";
import { createStatistics, type Measured } from "./statistics.ts";
import { PING_INTERVAL } from "./tuning.ts";
import {
  CONTROL_CHANNEL,
  createCommand,
  DISCONNECT,
  FLAG_UNSEQUENCED,
  NO_PEER,
  type Command,
} from "./wire.ts";

export const CALLING = 0;
export const ANSWERING = 1;
export const OPEN = 2;
const CLOSING = 3;
export const ENDED = 4;

/**
 * One connection. `phase` moves with the datagrams, and `state`, which the application sees, with the events.
 * So a listener can answer a message even if the goodbye that follows it has already arrived.
 */
export interface Connection extends Route, Liveness, Measured {
  readonly owner: Owner;
  readonly id: number;
  readonly address: string;
  readonly receiver: Receiver;
  sender: Sender;
  peer: Peer;
  phase: number;
  state: PeerState;
  channels: number;
  /** The session number that the other side's datagrams carry. */
  session: number;
  /** Whether it is in the host's line to be serviced. */
  isAwake: boolean;
  /** Once the application has hung up, it gets no more messages. */
  isClosed: boolean;
  /** Each settles its promise if it can, and returns whether it has to wait on. */
  drains: (() => boolean)[] | undefined;
  /** What was never acknowledged, if the queue was dropped before it was empty. */
  lostBytes: number | undefined;
  /** The data of the call that we are answering, and later that of `disconnectLater`. */
  data: number;
  /** To be sent, with no answer expected, after the end. */
  last: Command | undefined;
  /** By command type, the sequence number of the newest setting applied, counted without wrapping. */
  readonly applied: number[];
  sequence: number;
}

export function createConnection(owner: Owner, id: number, address: string, channels: number): Connection {
  const now = owner.settings.clock();
  const statistics = createStatistics(owner.settings.mtu, now);
  const connection: Connection = {
    owner,
    statistics,
    id,
    address,
    channels,
    sender: createSender(owner, statistics),
    receiver: createReceiver(owner, statistics, (channel, bytes, delivery) => {
      if (!connection.isClosed) owner.emit("message", connection.peer, channel, bytes, delivery);
    }),
    peer: undefined!,
    drains: undefined,
    lostBytes: undefined,
    last: undefined,
    state: "connecting",
    isAwake: false,
    isClosed: false,
    phase: CALLING,
    connectId: 0,
    session: 0,
    sequence: 0,
    data: 0,
    stalls: 0,
    applied: [],
    header: NO_PEER,
    limit: 32,
    minimum: 5000,
    maximum: 30_000,
    pingInterval: PING_INTERVAL,
    answeredAt: now,
    graceAt: now,
    quietAt: Infinity,
    dueAt: Infinity,
    slot: -1,
  };
  return connection;
}

export function sendControl(connection: Connection, type: number, fields: readonly number[]): void {
  if (connection.phase !== OPEN) return;
  queueControl(connection.sender, type, fields);
  connection.owner.wake(connection);
}

export function settleDrains(connection: Connection): void {
  connection.drains = connection.drains?.filter((waitsOn) => waitsOn());
}

function abandon(connection: Connection, state: PeerState): void {
  connection.state = state;
  if (connection.sender.queued > 0) connection.lostBytes ??= connection.sender.queuedBytes;
  connection.sender = abandonSender(connection.sender);
  settleDrains(connection);
}

/** The end as the application sees it. */
export function finish(connection: Connection): void {
  abandon(connection, "disconnected");
  connection.owner.list(connection, false);
}

export function end(connection: Connection, reason: DisconnectReason, data = 0, last?: Command): void {
  const { phase, owner } = connection;
  if (phase === ENDED) return;
  connection.phase = ENDED;
  connection.last = last;
  closeReceiver(connection.receiver);
  owner.delete(connection);
  // Nobody has heard of a caller whose handshake never finished.
  if (phase === ANSWERING) return;
  owner.later(() => {
    if (connection.state === "disconnected") return;
    finish(connection);
    owner.emit("disconnect", connection.peer, phase === CLOSING ? "closed" : reason, data);
  });
}

/** Says goodbye without waiting. */
export function abort(connection: Connection, reason: DisconnectReason, data = 0): void {
  const goodbye = createCommand(DISCONNECT, FLAG_UNSEQUENCED, CONTROL_CHANNEL, 0, [data]);
  end(connection, reason, 0, connection.header === NO_PEER ? undefined : goodbye);
}

/** Says goodbye and waits for the answer. */
export function close(connection: Connection, data: number): void {
  if (connection.state === "disconnecting" || connection.state === "disconnected") return;
  abandon(connection, "disconnecting");
  if (connection.phase !== OPEN) return abort(connection, "closed", data);
  closeReceiver(connection.receiver);
  sendControl(connection, DISCONNECT, [data]);
  connection.phase = CLOSING;
}
