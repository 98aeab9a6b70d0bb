import { costOf, createFragments, type Fragments } from "./fragments.ts";
import type { Settings } from "./options.ts";
import type { Delivery, DisconnectReason, PeerStatistics } from "./peer.ts";
import { EARLY_SHARE, MAX_PARTIAL } from "./tuning.ts";
import { createUnsequencedWindow } from "./unsequenced-window.ts";
import {
  ahead,
  packKey,
  SEND_FRAGMENT,
  SEND_RELIABLE,
  SEND_UNRELIABLE_FRAGMENT,
  SEND_UNSEQUENCED,
  type Command,
} from "./wire.ts";

interface Channel {
  /** The last sequence numbers delivered. */
  reliable: number;
  unreliable: number;
  early: Map<number, Command>;
  /** Unreliable commands, by the reliable number that they follow. */
  followers: Map<number, Command[]>;
  fragments?: Fragments;
}

/** Puts a peer's commands back in order and together, within a budget of bytes. */
export interface Receiver {
  /** Whether a fragment of the message now arriving came before its turn. */
  hasGap: boolean;
  /** Returns false if there is no room for the command, which then must not be acknowledged. */
  accept(command: Command): boolean;
  /** A message counts against the budget until the application has had it. */
  release(bytes: Uint8Array): void;
  close(): void;
}

export function createReceiver(
  settings: Settings,
  stats: PeerStatistics,
  onMessage: (channel: number, bytes: Uint8Array<ArrayBuffer>, delivery: Delivery) => void,
  fail: (reason: DisconnectReason) => void,
): Receiver {
  const isFresh = createUnsequencedWindow();
  /** Unreliable messages that lack fragments, oldest first. */
  const partial = new Map<number, Fragments>();
  let channels: (Channel | undefined)[] = [];
  let earlyBytes = 0;
  let deliveredBytes = 0;
  let isOpen = true;

  const deliver = ({ channel }: Command, bytes: Uint8Array, delivery: Delivery): void => {
    deliveredBytes += costOf(bytes);
    stats.bytesHeld += costOf(bytes);
    onMessage(channel, bytes as Uint8Array<ArrayBuffer>, delivery);
  };

  const countEarly = ({ payload }: Command, sign: 1 | -1): void => {
    earlyBytes += sign * costOf(payload);
    stats.bytesHeld += sign * costOf(payload);
  };

  const dropPartial = (key = partial.keys().next().value!): void => {
    stats.bytesHeld -= partial.get(key)!.cost;
    partial.delete(key);
  };

  /** If the budget has room, gives the command a payload of its own. */
  const keep = (command: Command, isEarly: boolean): boolean => {
    const cost = costOf(command.payload);
    if (isEarly && earlyBytes + cost > settings.maxIncomingBytes * EARLY_SHARE) return false;
    while (stats.bytesHeld + cost > settings.maxIncomingBytes) {
      if (partial.size === 0) return false;
      dropPartial();
    }
    command.payload = new Uint8Array(command.payload);
    return true;
  };

  const acceptUnreliable = (channel: Channel, command: Command): void => {
    const number = command.fields[0]!;
    let bytes: Uint8Array | undefined = command.payload;
    if (number <= channel.unreliable) return;
    if (command.type === SEND_UNRELIABLE_FRAGMENT) {
      const key = packKey(command.channel, command.sequence, number);
      const fragments = partial.get(key) ?? createFragments(command);
      if (!fragments.add(command)) return;
      stats.bytesHeld += costOf(command.payload);
      if (partial.set(key, fragments).size > MAX_PARTIAL + settings.channels) dropPartial();
      if (fragments.missing) return;
      dropPartial(key);
      bytes = fragments.join();
    }
    if (!bytes) return;
    channel.unreliable = number;
    deliver(command, bytes, "unreliable");
  };

  const acceptReliable = (channel: Channel, command: Command): void => {
    let bytes: Uint8Array | undefined;
    channel.reliable = command.sequence;
    channel.unreliable = 0;
    if (command.type === SEND_RELIABLE) {
      if (!channel.fragments) bytes = command.payload;
    } else if ((channel.fragments ??= createFragments(command)).add(command)) {
      stats.bytesHeld += costOf(command.payload);
      if (channel.fragments.missing) return;
      stats.bytesHeld -= channel.fragments.cost;
      bytes = channel.fragments.join();
      channel.fragments = undefined;
      receiver.hasGap = false;
    }
    if (bytes) deliver(command, bytes, "reliable");
    else fail("protocol-error");
  };

  /** Takes the reliable command whose turn it is, and all that was waiting for it. */
  const advance = (channel: Channel, first: Command): void => {
    for (let command: Command | undefined = first; command && isOpen;) {
      const { sequence }: Command = command;
      if (channel.early.delete(sequence)) countEarly(command, -1);
      acceptReliable(channel, command);
      const followers = channel.followers.get(sequence);
      if (followers && isOpen) {
        channel.followers.delete(sequence);
        for (const follower of followers.sort((a, b) => a.fields[0]! - b.fields[0]!)) {
          countEarly(follower, -1);
          acceptUnreliable(channel, follower);
        }
      }
      command = channel.early.get((sequence + 1) & 0xffff);
    }
  };

  const receiver: Receiver = {
    hasGap: false,
    accept(command) {
      const { type, sequence, fields, payload } = command;
      const isReliable = type === SEND_RELIABLE || type === SEND_FRAGMENT;
      const channel = (channels[command.channel] ??= {
        reliable: 0,
        unreliable: 0,
        early: new Map(),
        followers: new Map(),
      });
      const wait = ahead(sequence, channel.reliable) - (isReliable ? 1 : 0);
      // A fragment's fifth field is the length of its whole message.
      if ((fields[4] ?? payload.length) > settings.maxMessageSize) {
        fail("too-large");
      } else if (type === SEND_UNSEQUENCED) {
        if (isFresh(fields[0]!) && keep(command, false)) deliver(command, command.payload, "unsequenced");
      } else if (wait < 0 || (isReliable && channel.early.has(sequence))) {
        return true;
      } else if (!keep(command, wait > 0)) {
        // With nothing left for the application to take, waiting would never make room.
        if (isReliable && wait === 0 && deliveredBytes === 0) fail("too-large");
        return false;
      } else if (wait === 0) {
        (isReliable ? advance : acceptUnreliable)(channel, command);
      } else {
        countEarly(command, 1);
        if (type === SEND_FRAGMENT) receiver.hasGap = true;
        if (isReliable) channel.early.set(sequence, command);
        else if (!channel.followers.get(sequence)?.push(command)) channel.followers.set(sequence, [command]);
      }
      return isOpen;
    },
    release(bytes) {
      deliveredBytes -= costOf(bytes);
      stats.bytesHeld -= costOf(bytes);
    },
    close() {
      isOpen = false;
      channels = [];
      partial.clear();
      stats.bytesHeld = deliveredBytes;
    },
  };
  return receiver;
}
