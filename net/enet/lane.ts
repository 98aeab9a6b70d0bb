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
  type Command,
} from "./wire.ts";

export interface Message {
  channel: number;
  bytes: Uint8Array;
  delivery: Delivery;
  queuedAt: number;
}

/** A command on its way out, with the record of its sending. Serials number a peer's datagrams. */
export interface Outgoing extends Command {
  lane: Lane;
  size: number;
  isSettled: boolean;
  firstSentAt: number;
  firstSerial: number;
  sentAt: number;
  /** 0 until it is sent. */
  serial: number;
  repeats: number;
  /** Its neighbours while it is in flight. */
  older: Outgoing | undefined;
  newer: Outgoing | undefined;
}

/** One channel's outgoing side. Messages become commands, and get their numbers, only as they leave. */
export class Lane {
  readonly messages = new Fifo<Message>();
  /** Reliable commands in order, from the oldest that is unacknowledged. */
  readonly #unsettled = new Fifo<Outgoing>();
  unsettledBytes = 0;
  /** How much of the first message has left. */
  offset = 0;
  #reliable = 0;
  #unreliable = 0;
  #start = 0;

  get span(): number {
    return this.#unsettled.length;
  }

  /** ENet's unreliable numbers do not wrap: only a reliable message starts them afresh. */
  get needsReliable(): boolean {
    return this.offset === 0 && this.#unreliable === 0xffff;
  }

  get oldest(): Outgoing | undefined {
    return this.#unsettled.at(0);
  }

  find(sequence: number): Outgoing | undefined {
    const first = this.oldest;
    return first && this.#unsettled.at((sequence - first.sequence) & 0xffff);
  }

  settle(command: Outgoing): void {
    command.isSettled = true;
    if (command.flags & FLAG_ACKNOWLEDGE) this.unsettledBytes -= command.size;
    while (this.oldest?.isSettled) this.#unsettled.shift();
  }

  command(
    type: number,
    flags: number,
    channel: number,
    fields: readonly number[],
    payload: Uint8Array,
  ): Outgoing {
    if (flags & FLAG_ACKNOWLEDGE) {
      this.#reliable = (this.#reliable + 1) & 0xffff;
      this.#unreliable = 0;
    }
    const command: Outgoing = {
      type,
      flags,
      channel,
      sequence: this.#reliable,
      fields,
      payload,
      lane: this,
      size: 0,
      isSettled: false,
      firstSentAt: 0,
      firstSerial: 0,
      sentAt: 0,
      serial: 0,
      repeats: 0,
      older: undefined,
      newer: undefined,
    };
    command.size = commandSize(command);
    if (flags & FLAG_ACKNOWLEDGE) {
      this.#unsettled.push(command);
      this.unsettledBytes += command.size;
    }
    return command;
  }

  /** The next command of the first message. */
  cut(fragmentSize: number): Outgoing {
    const { channel, bytes, delivery } = this.messages.at(0)!;
    const { length } = bytes;
    const isReliable = delivery === "reliable";
    const flags = isReliable ? FLAG_ACKNOWLEDGE : 0;
    const { offset } = this;
    if (offset === 0) this.#start = (isReliable ? this.#reliable + 1 : ++this.#unreliable) & 0xffff;
    this.offset += fragmentSize;
    if (this.offset >= length) {
      this.messages.shift();
      this.offset = 0;
    }
    if (length > fragmentSize) {
      const part = bytes.subarray(offset, offset + fragmentSize);
      const count = Math.ceil(length / fragmentSize);
      const fields = [this.#start, part.length, count, offset / fragmentSize, length, offset];
      return this.command(
        isReliable ? SEND_FRAGMENT : SEND_UNRELIABLE_FRAGMENT,
        flags,
        channel,
        fields,
        part,
      );
    }
    if (isReliable) return this.command(SEND_RELIABLE, flags, channel, [length], bytes);
    if (delivery === "unreliable")
      return this.command(SEND_UNRELIABLE, 0, channel, [this.#start, length], bytes);
    // Unsequenced messages have a lane to themselves, whose counter is their group number and may wrap.
    this.#unreliable = this.#start === 0xffff ? -1 : this.#start;
    return this.command(SEND_UNSEQUENCED, FLAG_UNSEQUENCED, channel, [this.#start, length], bytes);
  }
}
