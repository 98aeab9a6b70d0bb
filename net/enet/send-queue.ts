import { Fifo } from "./fifo.ts";
import { createLane, cut, settleInLane, type Lane, type Message, type Outgoing } from "./lane.ts";
import { MAX_SPAN } from "./tuning.ts";

/** A peer's waiting messages. Channels take turns of about one datagram each. */
export interface SendQueue {
  readonly lanes: (Lane | undefined)[];
  bytes: number;
  /** Messages still to be cut, and their commands still to be settled. */
  length: number;
  push(message: Message, fragmentSize: number): void;
  next(fragmentSize: number): Outgoing | undefined;
  /** The command was acknowledged, or was sent and needs no acknowledgement. */
  settle(command: Outgoing): void;
}

/**
 * @param maxBegunBytes The receiver must hold every message that we have begun, so their total is bounded.
 * @param hasRoom Whether a reliable command of this size may leave this lane now.
 * @param admits Whether an unreliable message is sent at all.
 */
export function createSendQueue(
  maxBegunBytes: number,
  hasRoom: (size: number, lane: Lane) => boolean,
  admits: (message: Message) => boolean,
): SendQueue {
  const unsequenced = createLane();
  const turns = new Fifo<Lane>();
  let turnBytes = 0;
  let begunBytes = 0;

  const isBlocked = (lane: Lane, length: number, fragmentSize: number): boolean =>
    lane.unsettled.length >= MAX_SPAN ||
    (lane.offset === 0 && length > fragmentSize && begunBytes > 0 && begunBytes + length > maxBegunBytes) ||
    !hasRoom(Math.min(length, fragmentSize), lane);

  const queue: SendQueue = {
    lanes: [],
    bytes: 0,
    length: 0,
    push(message, fragmentSize) {
      // ENet has no unsequenced fragments, so a large message travels as an unreliable one.
      if (message.delivery === "unsequenced" && message.bytes.length > fragmentSize)
        message.delivery = "unreliable";
      const lane =
        message.delivery === "unsequenced" ? unsequenced : (queue.lanes[message.channel] ??= createLane());
      if (lane.messages.length === 0) turns.push(lane);
      lane.messages.push(message);
      queue.bytes += message.bytes.length;
      queue.length++;
    },
    next(fragmentSize) {
      for (let passed = 0; passed < turns.length;) {
        const lane = turns.at(0)!;
        const message = lane.messages.at(0)!;
        const { length } = message.bytes;
        const isNew = lane.offset === 0;
        let command: Outgoing | undefined;
        // ENet's unreliable numbers do not wrap: only a reliable message starts them afresh.
        if (isNew && lane.unreliable === 0xffff && lane !== unsequenced) message.delivery = "reliable";
        const isReliable = message.delivery === "reliable";

        if (isReliable && isBlocked(lane, length, fragmentSize)) {
          passed++;
          turnBytes = fragmentSize;
        } else if (isReliable || !isNew || admits(message)) {
          command = cut(lane, fragmentSize);
          turnBytes += command.size;
          if (isNew) begunBytes += length;
          if (lane.offset === 0) begunBytes -= length;
          else queue.length++;
        } else {
          lane.messages.shift();
          queue.bytes -= length;
          queue.length--;
        }

        if (lane.messages.length === 0 || turnBytes >= fragmentSize) {
          turnBytes = 0;
          turns.shift();
          if (lane.messages.length > 0) turns.push(lane);
        }
        if (command) return command;
      }
    },
    settle(command) {
      settleInLane(command);
      queue.bytes -= command.payload.length;
      queue.length--;
    },
  };
  return queue;
}
