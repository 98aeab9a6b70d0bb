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
export interface Lane {
  readonly messages: Fifo<Message>;
  /** Reliable commands in order, from the oldest that is unacknowledged. */
  readonly unsettled: Fifo<Outgoing>;
  /** The size of the commands that are cut and not settled. */
  bytes: number;
  /** How much of the first message has left. */
  offset: number;
  /** The last sequence numbers given out, and the one that the first message began with. */
  reliable: number;
  unreliable: number;
  start: number;
}

export const createLane = (): Lane => ({
  messages: new Fifo(),
  unsettled: new Fifo(),
  bytes: 0,
  offset: 0,
  reliable: 0,
  unreliable: 0,
  start: 0,
});

export function findUnsettled({ unsettled }: Lane, sequence: number): Outgoing | undefined {
  return unsettled.at(wrap(sequence - (unsettled.at(0)?.sequence ?? 0)));
}

export function settleInLane(command: Outgoing): void {
  const { lane } = command;
  command.isSettled = true;
  lane.bytes -= command.size;
  while (lane.unsettled.at(0)?.isSettled) lane.unsettled.shift();
}

export function issue(
  lane: Lane,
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
    sequence: lane.reliable,
    fields,
    payload,
    lane,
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
  lane.bytes += command.size = commandSize(command);
  if (flags & FLAG_ACKNOWLEDGE) {
    command.sequence = lane.reliable = wrap(lane.reliable + 1);
    lane.unreliable = 0;
    lane.unsettled.push(command);
  }
  return command;
}

/** The next command of the lane's first message. */
export function cut(lane: Lane, fragmentSize: number): Outgoing {
  const { channel, bytes, delivery } = lane.messages.at(0)!;
  const { length } = bytes;
  const { offset } = lane;
  const isReliable = delivery === "reliable";
  const flags = isReliable ? FLAG_ACKNOWLEDGE : 0;
  if (offset === 0) lane.start = wrap(isReliable ? lane.reliable + 1 : ++lane.unreliable);
  lane.offset += fragmentSize;
  if (lane.offset >= length) {
    lane.messages.shift();
    lane.offset = 0;
  }
  if (length > fragmentSize) {
    const part = bytes.subarray(offset, offset + fragmentSize);
    const fields = [
      lane.start,
      part.length,
      Math.ceil(length / fragmentSize),
      offset / fragmentSize,
      length,
      offset,
    ];
    return issue(lane, isReliable ? SEND_FRAGMENT : SEND_UNRELIABLE_FRAGMENT, flags, channel, fields, part);
  }
  if (isReliable) return issue(lane, SEND_RELIABLE, flags, channel, [length], bytes);
  // Unsequenced messages have a lane to themselves, whose unreliable number serves as their group.
  return delivery === "unreliable"
    ? issue(lane, SEND_UNRELIABLE, flags, channel, [lane.start, length], bytes)
    : issue(lane, SEND_UNSEQUENCED, FLAG_UNSEQUENCED, channel, [lane.start, length], bytes);
}
