import { Fifo } from "./fifo.ts";
import { Lane, type Message, type Outgoing } from "./lane.ts";
import { MIN_MTU } from "./wire.ts";

/** The most reliable commands between a channel's oldest unacknowledged one and its newest. */
const MAX_SPAN = 4096;
/** Fits in one command whichever MTU is agreed. */
const ALWAYS_WHOLE = MIN_MTU - 32;

/** What the queue has to ask the sender. */
export interface Gate {
  /** Whether a reliable command of this size may leave this lane now. */
  hasRoom(lane: Lane, size: number): boolean;
  /** Whether an unreliable message is sent at all. */
  admits(message: Message): boolean;
}

/** A peer's waiting messages. Channels take turns of about one datagram each. */
export class SendQueue {
  readonly lanes: (Lane | undefined)[] = [];
  bytes = 0;
  /** Messages still to be cut, and their commands still to be settled. */
  items = 0;
  readonly #unsequenced = new Lane();
  readonly #turns = new Fifo<Lane>();
  #turnBytes = 0;
  /** The receiver must hold every message that we have begun, so their total is kept within its budget. */
  #begunBytes = 0;
  readonly #maxBegunBytes: number;

  constructor(maxBegunBytes: number) {
    this.#maxBegunBytes = maxBegunBytes;
  }

  push(message: Message, fragmentSize = ALWAYS_WHOLE): void {
    // ENet has no unsequenced fragments, so a large message travels as an unreliable one.
    const isUnsequenced = message.delivery === "unsequenced" && message.bytes.length <= fragmentSize;
    if (!isUnsequenced && message.delivery === "unsequenced") message.delivery = "unreliable";
    const lane = isUnsequenced ? this.#unsequenced : (this.lanes[message.channel] ??= new Lane());
    if (lane.messages.length === 0) this.#turns.push(lane);
    lane.messages.push(message);
    this.bytes += message.bytes.length;
    this.items++;
  }

  next(fragmentSize: number, gate: Gate): Outgoing | undefined {
    const turns = this.#turns;
    for (let passed = 0; passed < turns.length;) {
      const lane = turns.at(0)!;
      const message = lane.messages.at(0)!;
      const { length } = message.bytes;
      const isNew = lane.offset === 0;
      const isLarge = length > fragmentSize;
      let command: Outgoing | undefined;
      if (lane.needsReliable) message.delivery = "reliable";
      const isReliable = message.delivery === "reliable";
      const isBlocked =
        isReliable &&
        (lane.span >= MAX_SPAN ||
          (isNew && isLarge && this.#begunBytes > 0 && this.#begunBytes + length > this.#maxBegunBytes) ||
          !gate.hasRoom(lane, Math.min(length, fragmentSize)));

      if (isBlocked) {
        passed++;
      } else if (isReliable || !isNew || gate.admits(message)) {
        command = lane.cut(fragmentSize);
        this.#turnBytes += command.size;
        if (isNew) this.#begunBytes += length;
        if (lane.offset === 0) this.#begunBytes -= length;
        else this.items++;
      } else {
        lane.messages.shift();
        this.bytes -= length;
        this.items--;
      }

      if (isBlocked || lane.messages.length === 0 || this.#turnBytes >= fragmentSize) {
        this.#turnBytes = 0;
        turns.shift();
        if (lane.messages.length > 0) turns.push(lane);
      }
      if (command) return command;
    }
  }

  /** The command was acknowledged, or was sent and needs no acknowledgement. */
  settle(command: Outgoing): void {
    command.lane.settle(command);
    this.bytes -= command.payload.length;
    this.items--;
  }
}
