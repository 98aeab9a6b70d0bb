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
  STALE_AFTER,
} from "./tuning.ts";
import { CONTROL_CHANNEL, FLAG_ACKNOWLEDGE, NO_BYTES, packKey } from "./wire.ts";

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
  readonly #writer: DatagramWriter;
  readonly #addressing: Addressing;
  /** Control commands, probes and the resends of quiet channels, which neither the window nor a bandwidth limit holds back. */
  #urgent = new Fifo<Outgoing>();
  #lost = new Fifo<Outgoing>();
  /** Taken from the queue, but too large for the last datagram. */
  #leftOver: Outgoing | undefined;

  constructor({ settings, writer, pacer }: Outlet, addressing: Addressing, now: number) {
    this.#writer = writer;
    this.#addressing = addressing;
    this.recovery = new Recovery(addressing, now);
    this.repeats = new Repeats(this.recovery, settings.repeatBandwidth);
    this.throttle = new Throttle(now);
    this.bandwidth = new BandwidthLimit(settings, pacer);
    this.queue = new SendQueue(settings.maxIncomingBytes * BEGUN_SHARE);
  }

  get awaitsAcknowledgement(): boolean {
    return this.recovery.flight.bytes + this.#urgent.length > 0;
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
    const { flight } = this.recovery;
    while (flight.oldest) flight.delete(flight.oldest);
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
    const { silence } = this.repeats;
    const isControl = channel === CONTROL_CHANNEL;
    const command = (isControl ? this.control : this.queue.lanes[channel])?.find(sequence);
    silence.acknowledged(sentTime);
    if (!command?.serial || command.isSettled)
      return void recovery.acknowledgedAgain(packKey(channel, sequence, sentTime));
    (isControl ? this.control : this.queue).settle(command);
    recovery.acknowledged(command, sentTime, now);
    if (!recovery.flight.oldest) silence.clear();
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
    const { flight, congestion } = this.recovery;
    const isQuiet = lane && size <= SMALL_MESSAGE && this.#isQuiet(lane);
    return congestion.allows((flight.bytes + size) / mtu - (isQuiet ? QUIET_LANE_ALLOWANCE : 0));
  }

  passes({ queuedAt }: QueuedMessage, now: number): boolean {
    return this.throttle.passes(this.bandwidth.lastHeldAt > queuedAt && now - queuedAt > STALE_AFTER);
  }

  /** Undefined if there is nothing to send. */
  nextDatagram(now: number, acknowledgesTwice: boolean): Uint8Array<ArrayBuffer> | undefined {
    const writer = this.#writer;
    const { recovery, repeats } = this;
    recovery.detectLoss(now, this.#resend);
    if (recovery.probes > PROBES_BEFORE_THROTTLING) this.throttle.step(now, recovery.roundTrip, true);
    const isHeld = this.bandwidth.holds(now);

    this.acknowledgements.write(writer, this.#addressing.mtu, now, acknowledgesTwice);
    if (this.#writeAll(this.#urgent, now) && !isHeld && this.#writeAll(this.#lost, now)) this.#writeNew(now);
    if (isHeld) repeats.cancel();
    else repeats.write(now, writer.length > 0, this.#write);
    if (writer.length === 0) return;

    const datagram = writer.finish(this.#addressing, now);
    recovery.serial++;
    this.bytesSent += datagram.length;
    this.bandwidth.spend(datagram.length, now);
    return datagram;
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
    if (command.flags & FLAG_ACKNOWLEDGE) this.recovery.sent(command, now);
    else this.queue.settle(command);
    return true;
  };

  /** Returns false if the datagram is full. */
  #writeAll(commands: Fifo<Outgoing>, now: number): boolean {
    for (let command; (command = commands.at(0)); commands.shift()) {
      if (command.isSettled || this.recovery.flight.has(command)) continue;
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
