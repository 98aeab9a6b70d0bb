import { abort, ANSWERING, OPEN, type Connection } from "./connection.ts";
import { countAnswer } from "./liveness.ts";
import { queueControl, takeAcknowledgement } from "./sender.ts";
import { setThrottleFields, throttleFields } from "./throttle.ts";
import {
  CONNECT,
  CONTROL_CHANNEL,
  FRAGMENT_HEADER_SIZE,
  MAX_CHANNELS,
  MIN_MTU,
  NO_PEER,
  SESSION_MASK,
  SESSION_SHIFT,
  VERIFY_CONNECT,
  wrap,
  type Command,
} from "./wire.ts";

/** The fields of a connect command. Its answer has the same, less `data`. */
export type Handshake = readonly [
  peerId: number,
  sessionToCaller: number,
  sessionToAnswerer: number,
  mtu: number,
  window: number,
  channels: number,
  incomingBandwidth: number,
  outgoingBandwidth: number,
  throttleInterval: number,
  throttleAcceleration: number,
  throttleDeceleration: number,
  connectId: number,
  data?: number,
];

const THROTTLE_FIELD = 8;
export const CONNECT_ID_FIELD = 11;
const DATA_FIELD = 12;

/** What a caller puts in both session fields to leave the choice to the other side. */
const ANY_SESSION = 0xff;

const WINDOW_STEP = 4096;
const MAX_WINDOW_STEPS = 16;

/** The bytes that libenet may keep in flight towards us. Our own sender paces by bandwidth instead. */
const windowFor = (bandwidth: number): number =>
  WINDOW_STEP * (bandwidth ? Math.min(MAX_WINDOW_STEPS, bandwidth >>> 16 || 1) : MAX_WINDOW_STEPS);

/** Undefined if the command is of another type or makes no sense. */
export function readHandshake(command: Command | undefined, type: number): Handshake | undefined {
  if (command?.type !== type) return;
  const [peerId, , , , , channels] = command.fields as Handshake;
  if (peerId < NO_PEER && channels > 0 && channels <= MAX_CHANNELS) return command.fields as Handshake;
}

function greet(
  connection: Connection,
  type: number,
  sessionToCaller: number,
  sessionToAnswerer: number,
  data: number,
): void {
  const { incomingBandwidth, outgoingBandwidth } = connection.owner.settings;
  queueControl(connection.sender, type, [
    connection.id,
    sessionToCaller,
    sessionToAnswerer,
    connection.statistics.mtu,
    windowFor(incomingBandwidth),
    connection.channels,
    incomingBandwidth,
    outgoingBandwidth,
    ...throttleFields(connection.statistics),
    connection.connectId,
    data,
  ] satisfies Handshake);
}

function agree(
  connection: Connection,
  offer: Handshake,
  incomingSession: number,
  outgoingSession: number,
): void {
  const [peerId, , , mtu, , channels, incomingBandwidth, outgoingBandwidth] = offer;
  const { statistics } = connection;
  connection.session = incomingSession & SESSION_MASK;
  connection.header = peerId | ((outgoingSession & SESSION_MASK) << SESSION_SHIFT);
  connection.connectId = offer[CONNECT_ID_FIELD];
  connection.channels = Math.min(channels, connection.channels);
  statistics.mtu = Math.max(MIN_MTU, Math.min(mtu, statistics.mtu));
  statistics.incomingBandwidth = incomingBandwidth;
  statistics.outgoingBandwidth = outgoingBandwidth;
}

export function call(connection: Connection, data: number): void {
  connection.connectId = (connection.owner.settings.random() * 2 ** 32) >>> 0;
  greet(connection, CONNECT, ANY_SESSION, ANY_SESSION, data);
}

export function answer(connection: Connection, offer: Handshake): void {
  const [, sessionToCaller, sessionToAnswerer] = offer;
  connection.phase = ANSWERING;
  connection.data = offer[DATA_FIELD]!;
  // A caller that reuses its peer id names its last sessions; new ones keep stale datagrams out.
  agree(connection, offer, sessionToAnswerer + 1, sessionToCaller + 1);
  setThrottleFields(connection.statistics, offer.slice(THROTTLE_FIELD) as number[]);
  greet(connection, VERIFY_CONNECT, connection.header >> SESSION_SHIFT, connection.session, 0);
}

export function open(connection: Connection, data: number, now: number): void {
  const { owner, sender } = connection;
  // With no acknowledgement to say which copy of our greeting arrived, the first gives the cautious round trip.
  const greeting = sender.control.unsettled.at(0);
  if (greeting)
    takeAcknowledgement(sender, CONTROL_CHANNEL, greeting.sequence, wrap(greeting.firstSentAt), now);
  countAnswer(connection, now);
  connection.phase = OPEN;
  sender.fragmentSize = connection.statistics.mtu - owner.writer.headerSize - FRAGMENT_HEADER_SIZE;
  owner.later(() => {
    if (connection.isClosed) return;
    if (connection.state === "connecting") connection.state = "connected";
    owner.list(connection, true);
    owner.emit("connect", connection.peer, data);
  });
}

/** Takes the answer to our call. */
export function verify(connection: Connection, command: Command, now: number): void {
  const offer = readHandshake(command, VERIFY_CONNECT);
  if (offer?.[CONNECT_ID_FIELD] !== connection.connectId) return;
  const [, sessionToCaller, sessionToAnswerer] = offer;
  agree(connection, offer, sessionToCaller, sessionToAnswerer);
  if (connection.sender.lanes.length > connection.channels) abort(connection, "too-few-channels");
  else open(connection, 0, now);
}
