import { Fifo } from "./fifo.ts";
import { Lane, type Outgoing, type QueuedMessage } from "./lane.ts";
import { MAX_SPAN } from "./tuning.ts";
import { ALWAYS_WHOLE } from "./wire.ts";

/** Decides what may leave the queue. */
export interface Gate {
  /** Whether the congestion window has room for a reliable command of this size. */
  hasRoom(size: number, lane: Lane): boolean;
  /** Whether the throttle lets an unreliable message go. If not, it is dropped. */
  passes(message: QueuedMessage, now: number): boolean;
}

/** A peer's waiting messages. Channels take turns of about one datagram each. */
export class SendQueue {
  readonly lanes: (Lane | undefined)[] = [];
  /** 0 until the handshake has settled the MTU; messages wait for that. */
  fragmentSize = 0;
  /** Message bytes not yet settled. */
  bytes = 0;
  /** Messages that wait, and commands not yet settled. */
  count = 0;
  readonly #turns = new Fifo<Lane>();
  #unsequenced: Lane | undefined;
  #turnBytes = 0;
  /** The receiver must hold every message that we have begun, so their total is bounded. */
  #begunBytes = 0;
  readonly #maxBegunBytes: number;

  constructor(maxBegunBytes: number) {
    this.#maxBegunBytes = maxBegunBytes;
  }

  push(message: QueuedMessage): void {
    // ENet has no unsequenced fragments, so a large message travels as an unreliable one.
    if (message.delivery === "unsequenced" && message.bytes.length > (this.fragmentSize || ALWAYS_WHOLE))
      message.delivery = "unreliable";
    const lane =
      message.delivery === "unsequenced"
        ? (this.#unsequenced ??= new Lane())
        : (this.lanes[message.channel] ??= new Lane());
    if (lane.messages.length === 0) this.#turns.push(lane);
    lane.messages.push(message);
    this.bytes += message.bytes.length;
    this.count++;
  }

  settle(command: Outgoing): void {
    command.lane.settle(command);
    this.bytes -= command.payload.length;
    this.count--;
  }

  /** The next command to send, if any lane has one that may go. */
  next(gate: Gate, now: number): Outgoing | undefined {
    for (let blocked = 0; this.fragmentSize && blocked < this.#turns.length;) {
      const lane = this.#turns.at(0)!;
      const message = lane.messages.at(0)!;
      const isBegun = lane.offset > 0;
      // ENet's unreliable numbers do not wrap: only a reliable message starts them afresh.
      if (!isBegun && lane.unreliable === 0xffff && lane !== this.#unsequenced) message.delivery = "reliable";
      const isReliable = message.delivery === "reliable";

      if (isReliable && this.#isBlocked(lane, message.bytes.length, gate)) {
        blocked++;
        this.#endTurn(lane);
      } else if (isReliable || isBegun || gate.passes(message, now)) {
        return this.#take(lane, message.bytes.length);
      } else {
        this.bytes -= lane.messages.shift()!.bytes.length;
        this.count--;
        if (lane.messages.length === 0) this.#endTurn(lane);
      }
    }
  }

  #isBlocked(lane: Lane, length: number, gate: Gate): boolean {
    const begins = lane.offset === 0 && length > this.fragmentSize;
    return (
      lane.unsettled.length >= MAX_SPAN ||
      (begins && this.#begunBytes > 0 && this.#begunBytes + length > this.#maxBegunBytes) ||
      !gate.hasRoom(Math.min(length, this.fragmentSize), lane)
    );
  }

  #take(lane: Lane, length: number): Outgoing {
    if (lane.offset === 0) this.#begunBytes += length;
    const command = lane.take(this.fragmentSize);
    if (lane.offset === 0) this.#begunBytes -= length;
    else this.count++;
    this.#turnBytes += command.size;
    if (lane.messages.length === 0 || this.#turnBytes >= this.fragmentSize) this.#endTurn(lane);
    return command;
  }

  #endTurn(lane: Lane): void {
    this.#turnBytes = 0;
    this.#turns.shift();
    if (lane.messages.length > 0) this.#turns.push(lane);
  }
}
