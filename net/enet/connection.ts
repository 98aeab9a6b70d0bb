import type { Datagram } from "./datagram-reader.ts";
import type { Route } from "./datagram-writer.ts";
import {
  ANY_SESSION,
  CONNECT_ID_FIELD,
  DATA_FIELD,
  readHandshake,
  THROTTLE_FIELD,
  windowFor,
  type Handshake,
} from "./handshake.ts";
import type { Outgoing } from "./lane.ts";
import { createLiveness, type Liveness } from "./liveness.ts";
import type { Owner } from "./owner.ts";
import type { DisconnectReason, PeerStatistics } from "./peer.ts";
import { createReceiver } from "./receiver.ts";
import { createRemotePeer, type RemotePeer } from "./remote-peer.ts";
import { createRoundTrip } from "./round-trip.ts";
import { createSender, type Sender } from "./sender.ts";
import { createStatistics } from "./statistics.ts";
import { setThrottleFields, throttleFields } from "./throttle.ts";
import type { Timed } from "./timer-heap.ts";
import { EAGER_PING_INTERVAL, HELD_BACK_RETRY, LAST_WORD_COPIES, THROTTLE_SCALE } from "./tuning.ts";
import {
  ACKNOWLEDGE,
  acknowledgement,
  ahead,
  BANDWIDTH_LIMIT,
  carriesPayload,
  CONNECT,
  CONTROL_CHANNEL,
  createCommand,
  DISCONNECT,
  FLAG_ACKNOWLEDGE,
  FLAG_UNSEQUENCED,
  HEADER_COMPRESSED,
  MIN_MTU,
  NO_PEER,
  packKey,
  PING,
  SESSION_MASK,
  SESSION_SHIFT,
  THROTTLE_CONFIGURE,
  VERIFY_CONNECT,
  wireTime,
  type Command,
} from "./wire.ts";

export const CALLING = 0;
export const ANSWERING = 1;
export const OPEN = 2;
export const CLOSING = 3;
export const ENDED = 4;

/** One connection's state machine, from the handshake to the goodbye. */
export interface Connection extends Route, Timed {
  readonly id: number;
  readonly address: string;
  readonly statistics: PeerStatistics;
  readonly liveness: Liveness;
  sender: Sender;
  remote: RemotePeer;
  phase: number;
  channels: number;
  /** Whether it is in the host's line to be serviced. */
  isAwake: boolean;
  connect(data: number): void;
  answer(offer: Handshake): void;
  sendControl(type: number, fields: readonly number[]): void;
  /** Says goodbye and waits for the answer. */
  close(data: number): void;
  /** Says goodbye without waiting. */
  abort(reason: DisconnectReason, data?: number): void;
  end(reason: DisconnectReason): void;
  receive(datagram: Datagram, size: number): void;
  /** Runs timers and sends what is due. Returns when it next has something to do. */
  service(now: number): number;
}

export function createConnection(owner: Owner, id: number, address: string, channels: number): Connection {
  const { settings, writer } = owner;
  const createdAt = settings.clock();
  const stats = createStatistics(settings.mtu, createdAt);
  const liveness = createLiveness(createdAt);
  const roundTrip = createRoundTrip(stats);
  /** For each kind of setting, the number of the newest that was applied, counted without wrapping. */
  const applied: number[] = [];
  let controlNumber = 0;
  /** The session number that the other side's datagrams carry. */
  let session = 0;
  let connectData = 0;
  let greeting: Outgoing;
  let lastWord: Command | undefined;

  const end = (reason: DisconnectReason, data = 0, word?: Command): void => {
    const { phase } = connection;
    if (phase === ENDED) return;
    connection.phase = ENDED;
    lastWord = word;
    receiver.close();
    owner.delete(connection);
    // Nobody has heard of a caller whose handshake never finished.
    if (phase !== ANSWERING) owner.later(() => remote.end(phase === CLOSING ? "closed" : reason, data));
  };

  const abort = (reason: DisconnectReason, data = 0): void => {
    const goodbye = createCommand(DISCONNECT, FLAG_UNSEQUENCED, CONTROL_CHANNEL, 0, [data]);
    end(reason, 0, connection.header === NO_PEER ? undefined : goodbye);
  };

  const greet = (type: number, sessionToCaller: number, sessionToAnswerer: number, data: number): void => {
    greeting = sender.sendControl(type, [
      id,
      sessionToCaller,
      sessionToAnswerer,
      stats.mtu,
      windowFor(settings.incomingBandwidth),
      connection.channels,
      settings.incomingBandwidth,
      settings.outgoingBandwidth,
      ...throttleFields(stats),
      connection.connectId,
      data,
    ]);
  };

  const agree = (offer: Handshake, incomingSession: number, outgoingSession: number): void => {
    const [peerId, , , mtu, , count, incomingBandwidth, outgoingBandwidth] = offer;
    session = incomingSession & SESSION_MASK;
    connection.header = peerId | ((outgoingSession & SESSION_MASK) << SESSION_SHIFT);
    connection.connectId = offer[CONNECT_ID_FIELD];
    connection.channels = Math.min(count, channels);
    stats.mtu = Math.max(MIN_MTU, Math.min(mtu, stats.mtu));
    stats.incomingBandwidth = incomingBandwidth;
    stats.outgoingBandwidth = outgoingBandwidth;
  };

  const acknowledge = (channel: number, sequence: number, sentTime: number, now: number): void => {
    const settled = sender.acknowledge(channel, sequence, sentTime, now);
    if (settled) liveness.answer(now);
    if (settled?.type === DISCONNECT) end("closed");
  };

  const open = (now: number): void => {
    // With no acknowledgement to say which copy arrived, the first gives the cautious round trip.
    acknowledge(CONTROL_CHANNEL, greeting.sequence, wireTime(greeting.firstSentAt), now);
    connection.phase = OPEN;
    sender.open();
    owner.later(() => remote.open(connectData));
  };

  const verify = (command: Command, now: number): void => {
    const offer = readHandshake(command, VERIFY_CONNECT);
    if (offer?.[CONNECT_ID_FIELD] !== connection.connectId) return;
    const [, sessionToCaller, sessionToAnswerer] = offer;
    agree(offer, sessionToCaller, sessionToAnswerer);
    if (sender.queue.lanes.length > connection.channels) abort("too-few-channels");
    else open(now);
  };

  /** `receipt` is what its acknowledgement would say. Returns whether the command may be acknowledged. */
  const handle = (command: Command, receipt: number | undefined, now: number): boolean => {
    const { type, channel, sequence, fields } = command;
    const [first, second] = fields as [number, number];
    if (connection.phase === CALLING) verify(command, now);
    else if (type === DISCONNECT)
      end("closed", first, receipt === undefined ? receipt : acknowledgement(receipt));
    else if (type === ACKNOWLEDGE) acknowledge(channel, first, second, now);
    // Only a caller that has our answer can address us, so any command stands for its acknowledgement.
    if (connection.phase === ANSWERING && greeting.serial > 0) open(now);
    if (connection.phase !== OPEN || type === ACKNOWLEDGE) return false;
    if (carriesPayload(type)) return channel < connection.channels && receiver.accept(command);

    controlNumber += ahead(sequence, controlNumber);
    if (controlNumber > (applied[type] ?? 0)) {
      applied[type] = controlNumber;
      if (type === THROTTLE_CONFIGURE) setThrottleFields(stats, fields);
      if (type === BANDWIDTH_LIMIT) [stats.incomingBandwidth, stats.outgoingBandwidth] = [first, second];
    }
    return true;
  };

  const transmit = (now: number): number => {
    const interval = stats.packetThrottle < THROTTLE_SCALE ? EAGER_PING_INTERVAL : Infinity;
    const pingAt = liveness.answeredAt + Math.min(liveness.pingInterval, interval);
    if (!sender.expectsAnswer() && now >= pingAt) sender.sendControl(PING, []);
    let isHeldBack = false;
    while (connection.phase !== ENDED && !(isHeldBack = !settings.canSend(address))) {
      const datagram = sender.next(now, receiver.hasGap);
      if (!datagram) break;
      settings.send(address, datagram);
    }
    if (isHeldBack) sender.recovery.quietSince = now;
    remote.service();
    if (sender.expectsAnswer()) liveness.wait(now);
    return Math.min(
      isHeldBack ? now + HELD_BACK_RETRY : sender.dueAt(),
      sender.expectsAnswer() ? liveness.dueAt(roundTrip.timeout) : pingAt,
    );
  };

  const connection = {
    id,
    address,
    statistics: stats,
    liveness,
    header: NO_PEER,
    connectId: 0,
    phase: CALLING,
    channels,
    isAwake: false,
    dueAt: Infinity,
    slot: -1,
    end,
    abort,
    connect(data) {
      connection.connectId = (settings.random() * 2 ** 32) >>> 0;
      greet(CONNECT, ANY_SESSION, ANY_SESSION, data);
    },
    answer(offer) {
      const [, sessionToCaller, sessionToAnswerer] = offer;
      connection.phase = ANSWERING;
      connectData = offer[DATA_FIELD]!;
      // A caller that reuses its peer id names its last sessions; new ones keep stale datagrams out.
      agree(offer, sessionToAnswerer + 1, sessionToCaller + 1);
      setThrottleFields(stats, offer.slice(THROTTLE_FIELD) as number[]);
      greet(VERIFY_CONNECT, connection.header >> SESSION_SHIFT, session, 0);
    },
    sendControl(type, fields) {
      if (connection.phase !== OPEN) return;
      sender.sendControl(type, fields);
      owner.wake(connection);
    },
    close(data) {
      if (connection.phase !== OPEN) return abort("closed", data);
      sender.clear();
      receiver.close();
      connection.sendControl(DISCONNECT, [data]);
      connection.phase = CLOSING;
    },
    receive({ header, sentTime, passesChecksum, next }, size) {
      if (connection.phase !== CALLING && ((header >> SESSION_SHIFT) & SESSION_MASK) !== session) return;
      if (header & HEADER_COMPRESSED) return abort("compressed");
      if (settings.checksum && !passesChecksum(connection.connectId)) return;
      const now = settings.clock();
      stats.bytesReceived += size;
      for (let command; connection.phase !== ENDED && (command = next());) {
        const wantsReceipt = command.flags & FLAG_ACKNOWLEDGE && sentTime !== undefined;
        const receipt = wantsReceipt ? packKey(command.channel, command.sequence, sentTime) : undefined;
        if (handle(command, receipt, now) && wantsReceipt) sender.receipts.add(receipt!);
      }
      owner.wake(connection);
    },
    service(now) {
      liveness.excuse(now, connection.dueAt);
      if (now >= liveness.dueAt(roundTrip.timeout)) abort("timeout");
      if (connection.phase !== ENDED) return transmit(now);
      const word = lastWord;
      lastWord = undefined;
      for (let copy = 0; word && copy < LAST_WORD_COPIES; copy++) {
        writer.add(word, stats.mtu);
        settings.send(address, writer.finish(connection, now));
      }
      return Infinity;
    },
  } as Connection;

  const sender = (connection.sender = createSender(owner, stats, roundTrip, connection));
  const remote = (connection.remote = createRemotePeer(owner, connection));
  const receiver = createReceiver(
    settings,
    stats,
    (channel, bytes, delivery) =>
      owner.later(() => {
        receiver.release(bytes);
        remote.receive(channel, bytes, delivery);
      }),
    abort,
  );
  return connection;
}
