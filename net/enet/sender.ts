import { writeAcknowledgements, type Acknowledgements } from "./acknowledgements.ts";
import type { Route } from "./datagram-writer.ts";
import { Fifo } from "./fifo.ts";
import { isInFlight } from "./flight.ts";
import { createLane, findUnsettled, issue, type Lane, type Outgoing } from "./lane.ts";
import type { Owner } from "./owner.ts";
import { paidAt } from "./pacer.ts";
import type { PeerStatistics } from "./peer.ts";
import { detectLoss, learn, resendAt } from "./recovery.ts";
import { considerRepeating, repeatAt, writeRepeats, type Repeats } from "./repeats.ts";
import { hasRoom, nextCommand, settle, write } from "./send-queue.ts";
import { stepThrottle } from "./throttle.ts";
import { DROWNED_PROBES, FIRST_GROWTH } from "./tuning.ts";
import { CONTROL_CHANNEL, FLAG_ACKNOWLEDGE, NO_BYTES, packKey } from "./wire.ts";

/**
 * A peer's outgoing side. The state of all its parts lies in this one record, because a host with hundreds of
 * peers spends more time fetching their state from memory than working on it.
 */
export interface Sender extends Repeats, Acknowledgements {
  readonly control: Lane;
  /** Cut from the queue, but too large for the last datagram. */
  next: Outgoing | undefined;
  /** When what we sent is paid for out of the other side's bandwidth, and when we may send again. */
  paidAt: number;
  resumeAt: number;
  /** The sum of the bandwidth limits that those two times come from. */
  limit: number;
}

export const createSender = (owner: Owner, statistics: PeerStatistics): Sender => ({
  owner,
  statistics,
  control: createLane(),
  suspects: new Map(),
  owed: new Fifo(),
  urgent: new Fifo(),
  lost: new Fifo(),
  turns: new Fifo(),
  lanes: [],
  unsequenced: undefined,
  next: undefined,
  oldest: undefined,
  newest: undefined,
  repeats: undefined,
  echoes: undefined,
  isLimiting: false,
  wasLimiting: false,
  hasQueue: false,
  hasShrunk: false,
  reorders: false,
  serial: 1,
  growth: FIRST_GROWTH,
  roundSerial: 0,
  answeredSerial: 0,
  flightBytes: 0,
  deliveredBytes: 0,
  lostBytes: 0,
  turnBytes: 0,
  begunBytes: 0,
  queuedBytes: 0,
  queued: 0,
  fragmentSize: 0,
  samples: 0,
  lostSamples: 0,
  baseSamples: 0,
  loss: 0,
  baseLoss: 0,
  caution: 0,
  probes: 0,
  latest: 0,
  noise: 0,
  limit: 0,
  lastRoundTripTimeVariance: 0,
  lastRoundTripTime: Infinity,
  base: Infinity,
  nextBase: Infinity,
  quickest: Infinity,
  baseAt: -Infinity,
  lostAt: -Infinity,
  suspectAt: -Infinity,
  throttleAt: -Infinity,
  quietAt: -Infinity,
  echoesAt: -Infinity,
  pacedAt: -Infinity,
  resumeAt: -Infinity,
  paidAt: -Infinity,
  repeatsPaidAt: -Infinity,
});

export const expectsAnswer = (sender: Sender): boolean => sender.flightBytes + sender.urgent.length > 0;

export const sendAt = (sender: Sender, now: number): number =>
  Math.min(resendAt(sender), repeatAt(sender), sender.resumeAt > now ? sender.resumeAt : Infinity);

export function queueControl(sender: Sender, type: number, fields: readonly number[]): void {
  sender.urgent.push(issue(sender.control, type, FLAG_ACKNOWLEDGE, CONTROL_CHANNEL, fields, NO_BYTES));
}

/** A sender that has forgotten everything queued or in flight, but still owes its acknowledgements. */
export function abandonSender(sender: Sender): Sender {
  const fresh = createSender(sender.owner, sender.statistics);
  fresh.control.reliable = sender.control.reliable;
  fresh.owed = sender.owed;
  return fresh;
}

/** Returns the command that this acknowledgement settles, if there is one. */
export function takeAcknowledgement(
  sender: Sender,
  channel: number,
  sequence: number,
  sentTime: number,
  now: number,
): Outgoing | undefined {
  const lane = channel === CONTROL_CHANNEL ? sender.control : sender.lanes[channel];
  const command = lane && findUnsettled(lane, sequence);
  if (!command?.serial || command.isSettled) {
    if (sender.suspects.delete(packKey(channel, sequence, sentTime))) sender.reorders = true;
    return;
  }
  settle(sender, command);
  learn(sender, command, sentTime, now);
  stepThrottle(
    sender,
    now,
    sender.hasQueue && now - sender.lostAt < sender.statistics.packetThrottleInterval,
  );
  return command;
}

/** Returns false if the datagram is full. */
function writeAll(sender: Sender, commands: Fifo<Outgoing>, now: number): boolean {
  for (let command; (command = commands.at(0)); commands.shift()) {
    if (command.isSettled || isInFlight(sender, command)) continue;
    if (commands === sender.lost && !hasRoom(sender, command.size)) break;
    if (!write(sender, command, now)) return false;
    if (command.serial > command.firstSerial) sender.statistics.bytesResent += command.size;
  }
  return true;
}

/** Fills a datagram with acknowledgements, resends, new commands and repeats, in that order. */
export function nextDatagram(
  sender: Sender,
  route: Route,
  now: number,
  echoes: boolean,
): Uint8Array<ArrayBuffer> | undefined {
  const { owner, statistics } = sender;
  const { settings, writer } = owner;
  detectLoss(sender, now);
  if (sender.probes > DROWNED_PROBES) stepThrottle(sender, now, true);
  // A debt run up under a low limit must not outlast it.
  const limit = statistics.incomingBandwidth + settings.outgoingBandwidth;
  if (sender.limit !== limit) sender.paidAt = sender.resumeAt = -Infinity;
  sender.limit = limit;
  const isPaced = now < sender.resumeAt;
  if (isPaced) sender.pacedAt = now;

  writeAcknowledgements(sender, now, echoes);
  if (writeAll(sender, sender.urgent, now) && !isPaced && writeAll(sender, sender.lost, now)) {
    while ((sender.next ??= nextCommand(sender, now)) && write(sender, sender.next, now)) {
      considerRepeating(sender, sender.next, now);
      sender.next = undefined;
    }
  }
  if (isPaced || sender.hasQueue || sender.isLimiting) sender.repeats = undefined;
  // Repeats ride in a datagram that leaves anyway, and get one of their own only when they are due.
  else if (writer.length > 0 || now >= repeatAt(sender)) writeRepeats(sender, now);
  if (writer.length === 0) return;

  const datagram = writer.finish(route, now);
  sender.serial++;
  statistics.bytesSent += datagram.length;
  sender.paidAt = paidAt(sender.paidAt, datagram.length, statistics.incomingBandwidth, now);
  owner.paidAt = paidAt(owner.paidAt, datagram.length, settings.outgoingBandwidth, now);
  // Peers get the host's bandwidth in the order of asking. Acknowledgements sent while one waits are paid
  // for, but do not cost it its place in line.
  if (!isPaced) sender.resumeAt = Math.max(sender.paidAt, owner.paidAt);
  return datagram;
}
