import { costOf, createFragments, type Fragments } from "./fragments.ts";
import type { Owner } from "./owner.ts";
import type { Delivery, DisconnectReason } from "./peer.ts";
import type { Measured } from "./statistics.ts";
import { EARLY_SHARE, MAX_PARTIAL } from "./tuning.ts";
import { createUnsequencedWindow } from "./unsequenced-window.ts";
import {
  ahead,
  packKey,
  SEND_FRAGMENT,
  SEND_RELIABLE,
  SEND_UNRELIABLE_FRAGMENT,
  SEND_UNSEQUENCED,
  wrap,
  type Command,
} from "./wire.ts";

interface Channel {
  /** The last sequence numbers delivered. */
  reliable: number;
  unreliable: number;
  /** Reliable commands that came before their turn, and unreliable ones by the reliable number they follow. */
  early?: Map<number, Command>;
  followers?: Map<number, Command[]>;
  fragments?: Fragments;
}

/** Puts a peer's commands back in order and together, within a budget of bytes. */
export interface Receiver extends Measured {
  readonly owner: Owner;
  readonly channels: (Channel | undefined)[];
  /** Unreliable messages that lack fragments, oldest first. */
  readonly partial: Map<number, Fragments>;
  unsequenced?: (group: number) => boolean;
  earlyBytes: number;
  deliveredBytes: number;
  /** Whether a fragment of the message now arriving came before its turn. */
  hasGap: boolean;
  /** Set when the connection cannot go on. */
  error?: DisconnectReason;
  receive(channel: number, bytes: Uint8Array<ArrayBuffer>, delivery: Delivery): void;
}

export const createReceiver = (
  owner: Owner,
  statistics: Receiver["statistics"],
  receive: Receiver["receive"],
): Receiver => ({
  owner,
  statistics,
  channels: [],
  partial: new Map(),
  earlyBytes: 0,
  deliveredBytes: 0,
  hasGap: false,
  receive,
});

/** A message counts against the budget until the application has had it. */
function deliver(receiver: Receiver, { channel }: Command, bytes: Uint8Array, delivery: Delivery): void {
  const cost = costOf(bytes);
  receiver.deliveredBytes += cost;
  receiver.statistics.bytesHeld += cost;
  receiver.owner.later(() => {
    receiver.deliveredBytes -= cost;
    receiver.statistics.bytesHeld -= cost;
    receiver.receive(channel, bytes as Uint8Array<ArrayBuffer>, delivery);
  });
}

function countEarly(receiver: Receiver, cost: number): void {
  receiver.earlyBytes += cost;
  receiver.statistics.bytesHeld += cost;
}

function dropPartial({ statistics, partial }: Receiver, key = partial.keys().next().value!): void {
  statistics.bytesHeld -= partial.get(key)!.cost;
  partial.delete(key);
}

/** If the budget has room, gives the command a payload of its own. */
function keep(receiver: Receiver, command: Command, isEarly: boolean): boolean {
  const { maxIncomingBytes } = receiver.owner.settings;
  const cost = costOf(command.payload);
  if (isEarly && receiver.earlyBytes + cost > maxIncomingBytes * EARLY_SHARE) return false;
  while (receiver.statistics.bytesHeld + cost > maxIncomingBytes) {
    if (receiver.partial.size === 0) return false;
    dropPartial(receiver);
  }
  command.payload = new Uint8Array(command.payload);
  return true;
}

function acceptUnreliable(receiver: Receiver, channel: Channel, command: Command): void {
  const number = command.fields[0]!;
  let bytes: Uint8Array | undefined = command.payload;
  if (number <= channel.unreliable) return;
  if (command.type === SEND_UNRELIABLE_FRAGMENT) {
    const key = packKey(command.channel, command.sequence, number);
    const fragments = receiver.partial.get(key) ?? createFragments(command);
    if (!fragments.add(command)) return;
    receiver.statistics.bytesHeld += costOf(command.payload);
    if (receiver.partial.set(key, fragments).size > MAX_PARTIAL + receiver.owner.settings.channels)
      dropPartial(receiver);
    if (fragments.missing) return;
    dropPartial(receiver, key);
    bytes = fragments.join();
  }
  if (!bytes) return;
  channel.unreliable = number;
  deliver(receiver, command, bytes, "unreliable");
}

function acceptReliable(receiver: Receiver, channel: Channel, command: Command): void {
  let bytes: Uint8Array | undefined;
  channel.reliable = command.sequence;
  channel.unreliable = 0;
  if (command.type === SEND_RELIABLE) {
    if (!channel.fragments) bytes = command.payload;
  } else if ((channel.fragments ??= createFragments(command)).add(command)) {
    receiver.statistics.bytesHeld += costOf(command.payload);
    if (channel.fragments.missing) return;
    receiver.statistics.bytesHeld -= channel.fragments.cost;
    bytes = channel.fragments.join();
    channel.fragments = undefined;
    receiver.hasGap = false;
  }
  if (bytes) deliver(receiver, command, bytes, "reliable");
  else receiver.error = "protocol-error";
}

/** Takes the reliable command whose turn it is, and all that was waiting for it. */
function advance(receiver: Receiver, channel: Channel, first: Command): void {
  for (let command: Command | undefined = first; command && !receiver.error;) {
    const { sequence }: Command = command;
    if (channel.early?.delete(sequence)) countEarly(receiver, -costOf(command.payload));
    acceptReliable(receiver, channel, command);
    channel.followers
      ?.get(sequence)
      ?.sort((a, b) => a.fields[0]! - b.fields[0]!)
      .forEach((follower) => {
        countEarly(receiver, -costOf(follower.payload));
        acceptUnreliable(receiver, channel, follower);
      });
    channel.followers?.delete(sequence);
    command = channel.early?.get(wrap(sequence + 1));
  }
}

/** Returns false if there is no room for the command, which then must not be acknowledged. */
export function accept(receiver: Receiver, command: Command): boolean {
  const { type, sequence, fields, payload } = command;
  const isReliable = type === SEND_RELIABLE || type === SEND_FRAGMENT;
  const channel = (receiver.channels[command.channel] ??= { reliable: 0, unreliable: 0 });
  const wait = ahead(sequence, channel.reliable) - (isReliable ? 1 : 0);
  // A fragment's fifth field is the length of its whole message.
  if ((fields[4] ?? payload.length) > receiver.owner.settings.maxMessageSize) {
    receiver.error = "too-large";
  } else if (type === SEND_UNSEQUENCED) {
    const isFresh = (receiver.unsequenced ??= createUnsequencedWindow())(fields[0]!);
    if (isFresh && keep(receiver, command, false)) deliver(receiver, command, command.payload, "unsequenced");
  } else if (wait < 0 || (isReliable && channel.early?.has(sequence))) {
    return true;
  } else if (!keep(receiver, command, wait > 0)) {
    // With nothing left for the application to take, waiting would never make room.
    if (isReliable && wait === 0 && receiver.deliveredBytes === 0) receiver.error = "too-large";
    return false;
  } else if (wait === 0) {
    (isReliable ? advance : acceptUnreliable)(receiver, channel, command);
  } else {
    countEarly(receiver, costOf(payload));
    if (type === SEND_FRAGMENT) receiver.hasGap = true;
    if (isReliable) (channel.early ??= new Map()).set(sequence, command);
    else if (!(channel.followers ??= new Map()).get(sequence)?.push(command))
      channel.followers.set(sequence, [command]);
  }
  return true;
}

/** Lets go of everything that has not been delivered. */
export function closeReceiver(receiver: Receiver): void {
  receiver.channels.length = 0;
  receiver.partial.clear();
  receiver.statistics.bytesHeld = receiver.deliveredBytes;
}
