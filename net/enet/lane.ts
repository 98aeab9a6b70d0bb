import { Fifo } from "./fifo.ts";
import type { Delivery } from "./peer.ts";
import {
  commandSize,
  FLAG_ACKNOWLEDGE,
  FLAG_UNSEQUENCED,
  SEND_FRAGMENT,
  SEND_RELIABLE,
  SEND_UNRELIABLE,
  SEND_UNRELIABLE_FRAGMENT,
  SEND_UNSEQUENCED,
  wrap,
  type Command,
} from "./wire.ts";

export interface QueuedMessage {
  channel: number;
  bytes: Uint8Array;
  delivery: Delivery;
  queuedAt: number;
}

/** A command on its way out, with the record of its sending. Serials number the datagrams sent to a peer. */
export interface Outgoing extends Command {
  lane: Lane;
  size: number;
  /** Acknowledged, or sent and in need of no acknowledgement. */
  isSettled: boolean;
  isInFlight: boolean;
  /** Whether its latest copy is one that the link resends by itself. */
  isAssured: boolean;
  firstSentAt: number;
  firstSerial: number;
  sentAt: number;
  /** 0 until it is sent. */
  serial: number;
  /** Its neighbours while it is in flight. */
  older: Outgoing | undefined;
  newer: Outgoing | undefined;
}

/** One channel's outgoing side. Messages become commands, and get their numbers, only as they leave. */
export class Lane {
  readonly messages = new Fifo<QueuedMessage>();
  /** Reliable commands in order, from the oldest that is unacknowledged. */
  readonly unsettled = new Fifo<Outgoing>();
  unsettledBytes = 0;
  /** How much of the first message has left. */
  offset = 0;
  /** The last sequence numbers given out. */
  reliable: number;
  unreliable = 0;
  /** The number of the first message's first command. */
  #start = 0;

  constructor(reliable = 0) {
    this.reliable = reliable;
  }

  find(sequence: number): Outgoing | undefined {
    return this.unsettled.at(wrap(sequence - (this.unsettled.at(0)?.sequence ?? 0)));
  }

  settle(command: Outgoing): void {
    command.isSettled = true;
    this.unsettledBytes -= command.size;
    while (this.unsettled.at(0)?.isSettled) this.unsettled.shift();
  }

  /** Makes a command with the lane's next number. */
  issue(
    type: number,
    flags: number,
    channel: number,
    fields: readonly number[],
    payload: Uint8Array,
  ): Outgoing {
    const command: Outgoing = {
      type,
      flags,
      channel,
      sequence: this.reliable,
      fields,
      payload,
      lane: this,
      size: 0,
      isSettled: false,
      isInFlight: false,
      isAssured: false,
      firstSentAt: 0,
      firstSerial: 0,
      sentAt: 0,
      serial: 0,
      older: undefined,
      newer: undefined,
    };
    command.size = commandSize(command);
    this.unsettledBytes += command.size;
    if (flags & FLAG_ACKNOWLEDGE) {
      command.sequence = this.reliable = wrap(this.reliable + 1);
      this.unreliable = 0;
      this.unsettled.push(command);
    }
    return command;
  }

  /** The next command of the first message: all of it, or its next fragment. */
  take(fragmentSize: number): Outgoing {
    const { channel, bytes, delivery } = this.messages.at(0)!;
    const { length } = bytes;
    const { offset } = this;
    const isReliable = delivery === "reliable";
    const flags = isReliable ? FLAG_ACKNOWLEDGE : 0;
    if (offset === 0) this.#start = wrap(isReliable ? this.reliable + 1 : ++this.unreliable);
    this.offset += fragmentSize;
    if (this.offset >= length) {
      this.messages.shift();
      this.offset = 0;
    }
    if (length > fragmentSize) {
      const part = bytes.subarray(offset, offset + fragmentSize);
      const count = Math.ceil(length / fragmentSize);
      const fields = [this.#start, part.length, count, offset / fragmentSize, length, offset];
      return this.issue(isReliable ? SEND_FRAGMENT : SEND_UNRELIABLE_FRAGMENT, flags, channel, fields, part);
    }
    if (isReliable) return this.issue(SEND_RELIABLE, flags, channel, [length], bytes);
    // Unsequenced messages have a lane to themselves, whose unreliable number serves as their group.
    return delivery === "unreliable"
      ? this.issue(SEND_UNRELIABLE, flags, channel, [this.#start, length], bytes)
      : this.issue(SEND_UNSEQUENCED, FLAG_UNSEQUENCED, channel, [this.#start, length], bytes);
  }
}
