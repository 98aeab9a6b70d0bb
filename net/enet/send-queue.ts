import type { Fifo } from "./fifo.ts";
import { launch } from "./flight.ts";
import { createLane, cut, settleInLane, type Lane, type Message, type Outgoing } from "./lane.ts";
import type { Owner } from "./owner.ts";
import type { Recovery } from "./recovery.ts";
import { passesThrottle, type Throttle } from "./throttle.ts";
import { BEGUN_SHARE, MAX_SPAN, OVERDUE } from "./tuning.ts";
import { ALWAYS_WHOLE, CONTROL_CHANNEL, FLAG_ACKNOWLEDGE } from "./wire.ts";

/** A peer's waiting messages. Channels take turns of about one datagram each. */
export interface SendQueue extends Recovery, Throttle {
  readonly owner: Owner;
  lanes: (Lane | undefined)[];
  unsequenced: Lane | undefined;
  turns: Fifo<Lane>;
  turnBytes: number;
  queuedBytes: number;
  /** Messages still to be cut, and their commands still to be settled. */
  queued: number;
  /** The receiver must hold every message that we have begun, so their total is bounded. */
  begunBytes: number;
  /** 0 until the handshake has settled the MTU; messages wait for that. */
  fragmentSize: number;
  /** When a bandwidth limit last kept us waiting. */
  pacedAt: number;
}

export function enqueue(queue: SendQueue, message: Message): void {
  // ENet has no unsequenced fragments, so a large message travels as an unreliable one.
  if (message.delivery === "unsequenced" && message.bytes.length > (queue.fragmentSize || ALWAYS_WHOLE)) {
    message.delivery = "unreliable";
  }
  const lane =
    message.delivery === "unsequenced"
      ? (queue.unsequenced ??= createLane())
      : (queue.lanes[message.channel] ??= createLane());
  if (lane.messages.length === 0) queue.turns.push(lane);
  lane.messages.push(message);
  queue.queuedBytes += message.bytes.length;
  queue.queued++;
}

/** The command was acknowledged, or was sent and needs no acknowledgement. */
export function settle(queue: SendQueue, command: Outgoing): void {
  settleInLane(command);
  queue.queuedBytes -= command.payload.length;
  if (command.channel !== CONTROL_CHANNEL) queue.queued--;
}

/** Whether the window has room for a reliable command of this size. */
export function hasRoom(queue: SendQueue, size: number, lane?: Lane): boolean {
  const { mtu, congestionWindow } = queue.statistics;
  // A quiet channel may go a little past the window, so that it does not wait for a busy one.
  if (queue.flightBytes + size <= congestionWindow + (lane && lane.bytes + size < mtu ? 2 * mtu : 0))
    return true;
  queue.isLimiting = true;
  return false;
}

function isBlocked(queue: SendQueue, lane: Lane, length: number): boolean {
  const { fragmentSize, begunBytes } = queue;
  const begins = lane.offset === 0 && length > fragmentSize;
  return (
    lane.unsettled.length >= MAX_SPAN ||
    (begins && begunBytes > 0 && begunBytes + length > queue.owner.settings.maxIncomingBytes * BEGUN_SHARE) ||
    !hasRoom(queue, Math.min(length, fragmentSize), lane)
  );
}

export function nextCommand(queue: SendQueue, now: number): Outgoing | undefined {
  const { turns, fragmentSize } = queue;
  for (let passed = 0; fragmentSize && passed < turns.length;) {
    const lane = turns.at(0)!;
    const message = lane.messages.at(0)!;
    const { length } = message.bytes;
    const isNew = lane.offset === 0;
    let command: Outgoing | undefined;
    // ENet's unreliable numbers do not wrap: only a reliable message starts them afresh.
    if (isNew && lane.unreliable === 0xffff && lane !== queue.unsequenced) message.delivery = "reliable";
    const isReliable = message.delivery === "reliable";

    if (isReliable && isBlocked(queue, lane, length)) {
      passed++;
      queue.turnBytes = fragmentSize;
    } else if (
      isReliable ||
      !isNew ||
      passesThrottle(queue, queue.pacedAt > message.queuedAt && now - message.queuedAt > OVERDUE)
    ) {
      command = cut(lane, fragmentSize);
      queue.turnBytes += command.size;
      if (isNew) queue.begunBytes += length;
      if (lane.offset === 0) queue.begunBytes -= length;
      else queue.queued++;
    } else {
      lane.messages.shift();
      queue.queuedBytes -= length;
      queue.queued--;
    }

    if (lane.messages.length === 0 || queue.turnBytes >= fragmentSize) {
      queue.turnBytes = 0;
      turns.shift();
      if (lane.messages.length > 0) turns.push(lane);
    }
    if (command) return command;
  }
}

/** Adds the command to the datagram being written. Returns false if it does not fit. */
export function write(queue: SendQueue, command: Outgoing, now: number): boolean {
  if (!queue.owner.writer.add(command, queue.statistics.mtu)) return false;
  if (command.flags & FLAG_ACKNOWLEDGE) launch(queue, command, now, queue.serial);
  else settle(queue, command);
  return true;
}
