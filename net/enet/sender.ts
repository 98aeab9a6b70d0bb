import type { DatagramWriter, Route } from "./datagram-writer.ts";
import { Fifo } from "./fifo.ts";
import { Lane, type Message, type Outgoing } from "./lane.ts";
import type { Settings } from "./options.ts";
import { Pacer } from "./pacer.ts";
import { packKey, Receipts } from "./receipts.ts";
import { Recovery } from "./recovery.ts";
import { Repeats } from "./repeats.ts";
import { SendQueue, type Gate } from "./send-queue.ts";
import { Throttle } from "./throttle.ts";
import { CONTROL_CHANNEL, FLAG_ACKNOWLEDGE, FRAGMENT_HEADER_SIZE, NO_BYTES } from "./wire.ts";

/** An unreliable message that a bandwidth limit has delayed this long, in ms, closes the throttle. */
const OVERDUE = 200;
/** So many unanswered probes close the throttle too: unreliable messages may be crowding them out. */
const DROWNED_PROBES = 8;
/** The share of a receiver's budget that half-sent messages may take; the rest is for bookkeeping. */
const BEGUN_SHARE = 5 / 8;

/** Chooses what goes in a peer's next datagram: acknowledgements, resends, new commands, then repeats. */
export class Sender implements Gate {
  readonly recovery: Recovery;
  readonly throttle: Throttle;
  readonly repeats: Repeats;
  readonly receipts = new Receipts();
  /** The other side's incoming bandwidth. */
  readonly pacer = new Pacer(0);
  queue: SendQueue;
  /** Messages wait until the handshake is over. */
  isOpen = false;
  bytesSent = 0;
  bytesResent = 0;
  readonly #route: Route;
  readonly #writer: DatagramWriter;
  readonly #hostPacer: Pacer;
  readonly #control = new Lane();
  /** Control commands and probes, which neither the window nor a bandwidth limit holds back. */
  #urgent = new Fifo<Outgoing>();
  #lost = new Fifo<Outgoing>();
  /** Cut from the queue, but too large for the last datagram. */
  #leftOver: Outgoing | undefined;
  #pacedUntil = -Infinity;
  #lastPacedAt = -Infinity;
  #now = 0;

  constructor(settings: Settings, route: Route, writer: DatagramWriter, hostPacer: Pacer, now: number) {
    this.#route = route;
    this.#writer = writer;
    this.#hostPacer = hostPacer;
    this.recovery = new Recovery(route.mtu, now);
    this.throttle = new Throttle(this.recovery.roundTrip);
    this.repeats = new Repeats(settings.repeatBandwidth);
    this.queue = new SendQueue(settings.maxIncomingBytes * BEGUN_SHARE);
  }

  get fragmentSize(): number {
    return this.#route.mtu - this.#writer.headerSize - FRAGMENT_HEADER_SIZE;
  }

  get expectsAnswer(): boolean {
    return this.recovery.flight.oldest !== undefined || this.#urgent.length > 0;
  }

  get dueAt(): number {
    const isPaced = this.#pacedUntil > this.#now && this.queue.items > 0;
    return Math.min(this.recovery.dueAt, this.repeats.dueAt, isPaced ? this.#pacedUntil : Infinity);
  }

  sendControl(type: number, fields: readonly number[]): Outgoing {
    const command = this.#control.command(type, FLAG_ACKNOWLEDGE, CONTROL_CHANNEL, fields, NO_BYTES);
    this.#urgent.push(command);
    return command;
  }

  /** Returns the command that this acknowledgement settles, if there is one. */
  acknowledge(channel: number, sequence: number, sentTime: number, now: number): Outgoing | undefined {
    const { recovery } = this;
    const isControl = channel === CONTROL_CHANNEL;
    const command = (isControl ? this.#control : this.queue.lanes[channel])?.find(sequence);
    if (!command || command.isSettled || command.serial === 0) {
      recovery.acknowledgeAgain(packKey(channel, sequence, sentTime));
      return;
    }
    (isControl ? this.#control : this.queue).settle(command);
    recovery.acknowledge(command, sentTime, now);
    this.throttle.update(now, recovery.roundTrip, recovery.congestion.hasQueue, recovery.loss.lastLossAt);
    return command;
  }

  /** Forgets everything that was queued or in flight. */
  abandon(): void {
    const { flight } = this.recovery;
    while (flight.oldest) flight.delete(flight.oldest);
    this.queue = new SendQueue(0);
    this.#urgent = new Fifo();
    this.#lost = new Fifo();
    this.#leftOver = undefined;
    this.repeats.cancel();
  }

  hasRoom(lane: Lane | undefined, size: number): boolean {
    const { flight, congestion } = this.recovery;
    const { mtu } = this.#route;
    // A quiet channel may go a little past the window, so that it does not wait for a busy one.
    const isQuiet = lane !== undefined && lane.unsettledBytes + size < mtu;
    if (flight.bytes + size <= congestion.window + (isQuiet ? 2 * mtu : 0) || !flight.oldest) return true;
    congestion.isLimiting = true;
    return false;
  }

  admits({ queuedAt }: Message): boolean {
    return this.throttle.admits(this.#lastPacedAt > queuedAt && this.#now - queuedAt > OVERDUE);
  }

  nextDatagram(now: number, echoesReceipts: boolean): Uint8Array<ArrayBuffer> | undefined {
    const writer = this.#writer;
    const { recovery, repeats } = this;
    this.#now = now;
    recovery.detect(now, this.#resend);
    if (recovery.probes > DROWNED_PROBES) this.throttle.step(now, recovery.roundTrip.mean, true);

    this.receipts.write(writer, this.#route.mtu, now, echoesReceipts);
    const isPaced = now < this.#pacedUntil;
    if (isPaced) this.#lastPacedAt = now;
    if (this.#writeAll(this.#urgent, false) && !isPaced && this.#writeAll(this.#lost, true)) this.#writeNew();
    if (isPaced || recovery.congestion.hasQueue || recovery.congestion.isLimiting) repeats.cancel();
    else repeats.write(now, !writer.isEmpty, this.#write);
    if (writer.isEmpty) return;

    const datagram = writer.finish(this.#route, now);
    const { length } = datagram;
    recovery.serial++;
    this.bytesSent += length;
    const freeAt = Math.max(this.pacer.spend(length, now), this.#hostPacer.spend(length, now));
    // Acknowledgements sent while waiting are paid for, but do not cost the peer its place in line.
    if (!isPaced) this.#pacedUntil = freeAt;
    return datagram;
  }

  /** A new limit takes effect at once. */
  limitBandwidth(rate: number): void {
    if (rate !== this.pacer.rate) this.#pacedUntil = this.pacer.freeAt = -Infinity;
    this.pacer.rate = rate;
  }

  readonly #resend = (command: Outgoing, isProbe: boolean): void => {
    const isControl = command.lane === this.#control;
    (isProbe || isControl ? this.#urgent : this.#lost).push(command);
    // A receiver whose budget is full takes nothing but the command that its channel waits for.
    if (isProbe && !isControl) {
      const oldest = command.lane.oldest!;
      this.recovery.flight.delete(oldest);
      this.#urgent.push(oldest);
    }
  };

  readonly #write = (command: Outgoing): boolean => {
    if (!this.#writer.add(command, this.#route.mtu)) return false;
    if (command.flags & FLAG_ACKNOWLEDGE) this.recovery.flight.add(command, this.#now, this.recovery.serial);
    else this.queue.settle(command);
    return true;
  };

  /** Returns false if the datagram is full. */
  #writeAll(commands: Fifo<Outgoing>, obeysWindow: boolean): boolean {
    for (let command; (command = commands.at(0)); commands.shift()) {
      if (command.isSettled || this.recovery.flight.has(command)) continue;
      if (obeysWindow && !this.hasRoom(undefined, command.size)) break;
      const isResend = command.serial > 0;
      if (!this.#write(command)) return false;
      if (isResend) this.bytesResent += command.size;
    }
    return true;
  }

  #writeNew(): void {
    while (this.isOpen && (this.#leftOver ??= this.queue.next(this.fragmentSize, this))) {
      if (!this.#write(this.#leftOver)) return;
      this.repeats.consider(this.#leftOver, this.#now, this.recovery.loss);
      this.#leftOver = undefined;
    }
  }
}
