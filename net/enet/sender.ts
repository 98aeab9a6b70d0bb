import { createCongestion } from "./congestion.ts";
import type { Route } from "./datagram-writer.ts";
import { Fifo } from "./fifo.ts";
import { createFlight } from "./flight.ts";
import { createLane, findUnsettled, issue, settleInLane, type Lane, type Outgoing } from "./lane.ts";
import { createLossMeter } from "./loss-meter.ts";
import type { Owner } from "./owner.ts";
import { paidAt } from "./pacer.ts";
import type { PeerStatistics } from "./peer.ts";
import { createReceipts, type Receipts } from "./receipts.ts";
import { createRecovery, type Recovery } from "./recovery.ts";
import { createRepeats } from "./repeats.ts";
import type { RoundTrip } from "./round-trip.ts";
import { createSendQueue, type SendQueue } from "./send-queue.ts";
import { createThrottle } from "./throttle.ts";
import { BEGUN_SHARE, DROWNED_PROBES, OVERDUE, REPEAT_MEMORY } from "./tuning.ts";
import {
  CONTROL_CHANNEL,
  FLAG_ACKNOWLEDGE,
  FRAGMENT_HEADER_SIZE,
  NO_BYTES,
  packKey,
  type Command,
} from "./wire.ts";

/** Chooses what goes in a peer's next datagram: acknowledgements, resends, new commands, then repeats. */
export interface Sender {
  readonly receipts: Receipts;
  readonly recovery: Recovery;
  queue: SendQueue;
  /** 0 until the handshake has settled the MTU; messages wait for that. */
  fragmentSize: number;
  open(): void;
  expectsAnswer(): boolean;
  dueAt(): number;
  sendControl(type: number, fields: readonly number[]): Outgoing;
  /** Returns the command that this acknowledgement settles, if there is one. */
  acknowledge(channel: number, sequence: number, sentTime: number, now: number): Outgoing | undefined;
  /** Forgets everything that was queued or in flight. */
  clear(): void;
  next(now: number, echoesReceipts: boolean): Uint8Array<ArrayBuffer> | undefined;
}

export function createSender(
  owner: Owner,
  stats: PeerStatistics,
  roundTrip: RoundTrip,
  route: Route,
): Sender {
  const { settings, writer } = owner;
  const flight = createFlight();
  const congestion = createCongestion(stats, roundTrip);
  const loss = createLossMeter(stats);
  const recovery = createRecovery(stats, flight, roundTrip, congestion, loss);
  const throttle = createThrottle(stats);
  const control = createLane();
  /** Control commands and probes, which neither the window nor a bandwidth limit holds back. */
  let urgent = new Fifo<Outgoing>();
  let lost = new Fifo<Outgoing>();
  /** Cut from the queue, but too large for the last datagram. */
  let leftOver: Outgoing | undefined;
  let peerPaidAt = -Infinity;
  let pacedUntil = -Infinity;
  let lastPacedAt = -Infinity;
  let limits = 0;
  let now = 0;

  const hasRoom = (size: number, lane?: Lane): boolean => {
    // A quiet channel may go a little past the window, so that it does not wait for a busy one.
    const allowance = lane && lane.bytes + size < stats.mtu ? 2 * stats.mtu : 0;
    if (flight.bytes + size <= stats.congestionWindow + allowance) return true;
    congestion.isLimiting = true;
    return false;
  };

  const createQueue = (): SendQueue =>
    createSendQueue(settings.maxIncomingBytes * BEGUN_SHARE, hasRoom, ({ queuedAt }) =>
      throttle.admits(lastPacedAt > queuedAt && now - queuedAt > OVERDUE),
    );

  const add = (command: Command): boolean => writer.add(command, stats.mtu);

  const write = (command: Outgoing): boolean => {
    if (!add(command)) return false;
    if (command.flags & FLAG_ACKNOWLEDGE) flight.add(command, now, recovery.serial);
    else sender.queue.settle(command);
    return true;
  };

  const receipts = createReceipts(add);
  const repeats = createRepeats(stats, settings.repeatBandwidth, write);

  const resend = (command: Outgoing, isProbe: boolean): void => {
    (isProbe || command.lane === control ? urgent : lost).push(command);
    // A receiver whose budget is full takes nothing but the command that its channel waits for.
    if (isProbe && command.lane !== control) {
      const oldest = command.lane.unsettled.at(0)!;
      flight.delete(oldest);
      urgent.push(oldest);
    }
  };

  /** Returns false if the datagram is full. */
  const writeAll = (commands: Fifo<Outgoing>): boolean => {
    for (let command; (command = commands.at(0)); commands.shift()) {
      if (command.isSettled || flight.has(command)) continue;
      if (commands === lost && !hasRoom(command.size)) break;
      if (!write(command)) return false;
      if (command.serial > command.firstSerial) stats.bytesResent += command.size;
    }
    return true;
  };

  const writeNew = (): void => {
    while (sender.fragmentSize && (leftOver ??= sender.queue.next(sender.fragmentSize)) && write(leftOver)) {
      if (now - loss.lastLossAt < REPEAT_MEMORY) repeats.add(leftOver, now);
      leftOver = undefined;
    }
  };

  const sender: Sender = {
    receipts,
    recovery,
    queue: createQueue(),
    fragmentSize: 0,
    open() {
      sender.fragmentSize = stats.mtu - writer.headerSize - FRAGMENT_HEADER_SIZE;
    },
    expectsAnswer: () => flight.bytes + urgent.length > 0,
    dueAt: () => Math.min(recovery.dueAt(), repeats.dueAt(), pacedUntil > now ? pacedUntil : Infinity),
    sendControl(type, fields) {
      const command = issue(control, type, FLAG_ACKNOWLEDGE, CONTROL_CHANNEL, fields, NO_BYTES);
      urgent.push(command);
      return command;
    },
    acknowledge(channel, sequence, sentTime, time) {
      const lane = channel === CONTROL_CHANNEL ? control : sender.queue.lanes[channel];
      const command = lane && findUnsettled(lane, sequence);
      if (!command?.serial || command.isSettled) {
        if (loss.delete(packKey(channel, sequence, sentTime))) recovery.reorders = true;
        return;
      }
      if (lane === control) settleInLane(command);
      else sender.queue.settle(command);
      recovery.acknowledge(command, sentTime, time);
      throttle.step(time, congestion.hasQueue && time - loss.lastLossAt < stats.packetThrottleInterval);
      return command;
    },
    clear() {
      while (flight.oldest) flight.delete(flight.oldest);
      sender.queue = createQueue();
      urgent = new Fifo();
      lost = new Fifo();
      leftOver = undefined;
      repeats.clear();
    },
    next(time, echoesReceipts) {
      now = time;
      recovery.detect(now, resend);
      if (recovery.probes > DROWNED_PROBES) throttle.step(now, true);
      // A debt run up under a low limit must not outlast it.
      const limitsNow = stats.incomingBandwidth + settings.outgoingBandwidth;
      if (limits !== limitsNow) peerPaidAt = pacedUntil = -Infinity;
      limits = limitsNow;
      const isPaced = now < pacedUntil;
      if (isPaced) lastPacedAt = now;

      receipts.write(now, echoesReceipts);
      if (writeAll(urgent) && !isPaced && writeAll(lost)) writeNew();
      if (isPaced || congestion.hasQueue || congestion.isLimiting) repeats.clear();
      else repeats.write(now, writer.length > 0);
      if (writer.length === 0) return;

      const datagram = writer.finish(route, now);
      recovery.serial++;
      stats.bytesSent += datagram.length;
      peerPaidAt = paidAt(peerPaidAt, datagram.length, stats.incomingBandwidth, now);
      owner.paidAt = paidAt(owner.paidAt, datagram.length, settings.outgoingBandwidth, now);
      // Peers get the host's bandwidth in the order of asking. Acknowledgements sent while one waits are
      // paid for, but do not cost it its place in line.
      if (!isPaced) pacedUntil = Math.max(peerPaidAt, owner.paidAt);
      return datagram;
    },
  };
  return sender;
}
