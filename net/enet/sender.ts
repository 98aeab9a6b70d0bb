import { Acknowledgements } from "./acknowledgements.ts";
import { BandwidthLimit } from "./bandwidth-limit.ts";
import type { Addressing, DatagramWriter } from "./datagram-writer.ts";
import { Fifo } from "./fifo.ts";
import { Lane, type Outgoing, type QueuedMessage } from "./lane.ts";
import type { Settings } from "./options.ts";
import type { Pacer } from "./pacer.ts";
import { Recovery } from "./recovery.ts";
import { Repeats } from "./repeats.ts";
import { SendQueue, type Gate } from "./send-queue.ts";
import { Throttle } from "./throttle.ts";
import {
  BEGUN_SHARE,
  SMALL_MESSAGE,
  PROBES_BEFORE_THROTTLING,
  QUIET_LANE_ALLOWANCE,
  SILENT_BYTES,
  STALE_AFTER,
} from "./tuning.ts";
import { CONTROL_CHANNEL, FLAG_ACKNOWLEDGE, NO_BYTES, packKey, SEND_FRAGMENT } from "./wire.ts";

/** What the senders of one host share. */
export interface Outlet {
  readonly settings: Settings;
  readonly writer: DatagramWriter;
  /** The host's outgoing bandwidth. */
  readonly pacer: Pacer;
}

/** Chooses what goes in a peer's next datagram: acknowledgements, resends, new commands, then repeats. */
export class Sender implements Gate {
  readonly acknowledgements = new Acknowledgements();
  readonly recovery: Recovery;
  readonly repeats: Repeats;
  readonly throttle: Throttle;
  readonly bandwidth: BandwidthLimit;
  queue: SendQueue;
  control = new Lane();
  bytesSent = 0;
  bytesResent = 0;
  readonly #settings: Settings;
  readonly #writer: DatagramWriter;
  readonly #addressing: Addressing;
  /** Control commands, probes and the resends of quiet channels, which neither the window nor a bandwidth limit holds back. */
  #urgent = new Fifo<Outgoing>();
  #lost = new Fifo<Outgoing>();
  /** Taken from the queue, but too large for the last datagram. */
  #leftOver: Outgoing | undefined;
  /** Whether the link offers to resend the datagram being written, and whether it is to. */
  #canAssure = false;
  #isAssured = false;

  constructor({ settings, writer, pacer }: Outlet, addressing: Addressing, now: number) {
    this.#settings = settings;
    this.#writer = writer;
    this.#addressing = addressing;
    this.recovery = new Recovery(addressing, now);
    this.repeats = new Repeats(this.recovery, settings.repeatBandwidth);
    this.throttle = new Throttle(now);
    this.bandwidth = new BandwidthLimit(settings, pacer);
    this.queue = new SendQueue(settings.maxIncomingBytes * BEGUN_SHARE);
  }

  get awaitsAcknowledgement(): boolean {
    return this.recovery.bytesInFlight + this.#urgent.length > 0;
  }

  /** When there will be something to send, if nothing arrives or is queued before. */
  dueAt(now: number): number {
    const { resumeAt } = this.bandwidth;
    return Math.min(this.recovery.dueAt, this.repeats.dueAt, resumeAt > now ? resumeAt : Infinity);
  }

  sendControl(type: number, fields: readonly number[]): void {
    this.#urgent.push(this.control.issue(type, FLAG_ACKNOWLEDGE, CONTROL_CHANNEL, fields, NO_BYTES));
  }

  /** Forgets everything that is queued or in flight. The acknowledgements that we owe are still sent. */
  abandon(): void {
    this.recovery.abandon();
    this.queue = new SendQueue(0);
    this.control = new Lane(this.control.reliable);
    this.#urgent = new Fifo();
    this.#lost = new Fifo();
    this.#leftOver = undefined;
    this.repeats.cancel();
  }

  /** Returns the command that this acknowledgement settles, if there is one. */
  acknowledged(channel: number, sequence: number, sentTime: number, now: number): Outgoing | undefined {
    const { recovery, throttle } = this;
    const isControl = channel === CONTROL_CHANNEL;
    const command = (isControl ? this.control : this.queue.lanes[channel])?.find(sequence);
    recovery.silence.acknowledged(sentTime);
    if (!command?.serial || command.isSettled)
      return void recovery.acknowledgedAgain(packKey(channel, sequence, sentTime));
    (isControl ? this.control : this.queue).settle(command);
    recovery.acknowledged(command, sentTime, now);
    const [interval] = throttle.fields;
    throttle.step(
      now,
      recovery.roundTrip,
      recovery.congestion.hasQueue && now - recovery.loss.lastLossAt < interval,
    );
    return command;
  }

  hasRoom(size: number, lane?: Lane): boolean {
    const { mtu } = this.#addressing;
    const { bytesInFlight, congestion } = this.recovery;
    const isQuiet = lane && size <= SMALL_MESSAGE && this.#isQuiet(lane);
    return congestion.allows((bytesInFlight + size) / mtu - (isQuiet ? QUIET_LANE_ALLOWANCE : 0));
  }

  passes({ queuedAt }: QueuedMessage, now: number): boolean {
    return this.throttle.passes(this.bandwidth.lastHeldAt > queuedAt && now - queuedAt > STALE_AFTER);
  }

  /** Sends one datagram. Returns false if there is nothing to send. `isTransferLossy` is about what we receive. */
  sendNext(address: string, now: number, isTransferLossy: boolean): boolean {
    const link = this.#settings.linkTraits?.(address);
    const writer = this.#writer;
    const { recovery, repeats } = this;
    this.#canAssure = !!link?.canAssure?.();
    this.#isAssured = false;
    recovery.detectLoss(now, this.#resend);
    if (recovery.probes > PROBES_BEFORE_THROTTLING) this.throttle.step(now, recovery.roundTrip, true);
    const isHeld = this.bandwidth.holds(now);

    this.acknowledgements.write(writer, this.#addressing.mtu, now, isTransferLossy);
    // A lost acknowledgement of an assured fragment would hold its place in the window for a second.
    if (isTransferLossy && writer.length > 0) this.#isAssured = this.#canAssure;
    if (this.#writeAll(this.#urgent, now) && !isHeld && this.#writeAll(this.#lost, now)) this.#writeNew(now);
    if (isHeld || (link?.hasCongestionControl && recovery.isSilentAfter(SILENT_BYTES, now)))
      repeats.cancel(now);
    else repeats.write(now, writer.length > 0, this.#write);
    if (writer.length === 0) return false;

    const datagram = writer.finish(this.#addressing, now);
    recovery.serial++;
    recovery.silence.bytes += datagram.length;
    this.bytesSent += datagram.length;
    this.bandwidth.spend(datagram.length, now);
    if (this.#isAssured) link!.sendAssured!(datagram);
    else this.#settings.send(address, datagram);
    return true;
  }

  #isQuiet(lane: Lane): boolean {
    return lane.unsettledBytes < QUIET_LANE_ALLOWANCE * this.#addressing.mtu;
  }

  readonly #resend = (command: Outgoing, isUrgent: boolean): void => {
    // A quiet channel's resend does not wait behind those of a transfer.
    (isUrgent || this.#isQuiet(command.lane) ? this.#urgent : this.#lost).push(command);
  };

  /** Adds the command to the datagram being written. Returns false if it does not fit. */
  readonly #write = (command: Outgoing, now: number): boolean => {
    if (!this.#writer.add(command, this.#addressing.mtu)) return false;
    const isAssured = this.#canAssure && command.type === SEND_FRAGMENT;
    this.#isAssured ||= isAssured;
    if (command.flags & FLAG_ACKNOWLEDGE) this.recovery.sent(command, isAssured, now);
    else this.queue.settle(command);
    return true;
  };

  /** Returns false if the datagram is full. */
  #writeAll(commands: Fifo<Outgoing>, now: number): boolean {
    for (let command; (command = commands.at(0)); commands.shift()) {
      if (command.isSettled || command.isInFlight) continue;
      if (commands === this.#lost && !this.hasRoom(command.size)) break;
      if (!this.#write(command, now)) return false;
      if (command.serial > command.firstSerial) this.bytesResent += command.size;
    }
    return true;
  }

  #writeNew(now: number): void {
    while ((this.#leftOver ??= this.queue.next(this, now)) && this.#write(this.#leftOver, now)) {
      this.repeats.consider(this.#leftOver, this.#isQuiet(this.#leftOver.lane), now);
      this.#leftOver = undefined;
    }
  }
}
