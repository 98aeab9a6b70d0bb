import { costOf, Fragments, PIECE_OVERHEAD } from "./fragments.ts";
import type { Settings } from "./options.ts";
import type { Delivery, DisconnectReason } from "./peer.ts";
import { packKey } from "./receipts.ts";
import { UnsequencedWindow } from "./unsequenced-window.ts";
import {
  ahead,
  SEND_FRAGMENT,
  SEND_RELIABLE,
  SEND_UNRELIABLE_FRAGMENT,
  SEND_UNSEQUENCED,
  type Command,
} from "./wire.ts";

/** The share of the budget for commands that came before their turn; the rest keeps the channels moving. */
const EARLY_SHARE = 1 / 8;
/** Unreliable messages that may be incomplete at one time. */
const MAX_PARTIAL = 16;

interface Channel {
  /** The last sequence numbers delivered. */
  reliable: number;
  unreliable: number;
  early: Map<number, Command>;
  /** Unreliable commands, by the reliable number that they follow. */
  followers: Map<number, Command[]>;
  fragments: Fragments | undefined;
}

export interface Recipient {
  /** The message counts against the budget until `release` is called with it. */
  deliver(channel: number, bytes: Uint8Array<ArrayBuffer>, delivery: Delivery): void;
  fail(reason: DisconnectReason): void;
}

/** Puts a peer's commands back in order and together, within a budget of bytes. */
export class Receiver {
  /** Whether a fragment of the message now arriving came before its turn. */
  isLosingFragments = false;
  readonly #settings: Settings;
  readonly #recipient: Recipient;
  #channels: (Channel | undefined)[] = [];
  readonly #partial = new Map<number, Fragments>();
  #unsequenced: UnsequencedWindow | undefined;
  #earlyBytes = 0;
  #fragmentBytes = 0;
  #deliveredBytes = 0;
  #isClosed = false;

  constructor(settings: Settings, recipient: Recipient) {
    this.#settings = settings;
    this.#recipient = recipient;
  }

  get heldBytes(): number {
    return this.#earlyBytes + this.#fragmentBytes + this.#deliveredBytes;
  }

  release(bytes: Uint8Array): void {
    this.#deliveredBytes -= bytes.length + PIECE_OVERHEAD;
  }

  close(): void {
    this.#isClosed = true;
    this.#channels = [];
    this.#partial.clear();
    this.#earlyBytes = this.#fragmentBytes = 0;
  }

  /** Returns false if there is no room for the command, which then must not be acknowledged. */
  accept(command: Command): boolean {
    const { type, sequence } = command;
    const isFragment = type === SEND_FRAGMENT || type === SEND_UNRELIABLE_FRAGMENT;
    if ((isFragment ? command.fields[4]! : command.payload.length) > this.#settings.maxMessageSize) {
      return this.#fail("too-large");
    }
    if (type === SEND_UNSEQUENCED) {
      const isFresh = (this.#unsequenced ??= new UnsequencedWindow()).isFresh(command.fields[0]!);
      if (isFresh && this.#keep(command, false))
        this.#deliver(command.channel, command.payload, "unsequenced");
      return true;
    }

    const channel = (this.#channels[command.channel] ??= {
      reliable: 0,
      unreliable: 0,
      early: new Map(),
      followers: new Map(),
      fragments: undefined,
    });
    const isReliable = type === SEND_RELIABLE || type === SEND_FRAGMENT;
    const wait = ahead(sequence, channel.reliable) - (isReliable ? 1 : 0);
    if (wait < 0 || (isReliable && channel.early.has(sequence))) return true;
    if (!this.#keep(command, wait > 0)) {
      // With nothing left for the application to take, waiting would never make room.
      return isReliable && wait === 0 && this.#deliveredBytes === 0 && this.#fail("too-large");
    }
    if (type === SEND_FRAGMENT && wait > 0) this.isLosingFragments = true;
    if (wait === 0) {
      if (isReliable) this.#advance(channel, command);
      else this.#acceptUnreliable(channel, command);
    } else {
      this.#earlyBytes += costOf(command);
      if (isReliable) channel.early.set(sequence, command);
      else if (!channel.followers.get(sequence)?.push(command)) channel.followers.set(sequence, [command]);
    }
    return !this.#isClosed;
  }

  /** If the budget has room, gives the command a payload of its own. */
  #keep(command: Command, isEarly: boolean): boolean {
    const budget = this.#settings.maxIncomingBytes;
    const cost = costOf(command);
    if (isEarly && this.#earlyBytes + cost > budget * EARLY_SHARE) return false;
    while (this.heldBytes + cost > budget) {
      if (this.#partial.size === 0) return false;
      this.#dropPartial();
    }
    command.payload = new Uint8Array(command.payload);
    return true;
  }

  #advance(channel: Channel, first: Command): void {
    const { early, followers } = channel;
    for (let command: Command | undefined = first; command && !this.#isClosed;) {
      const sequence: number = (channel.reliable = command.sequence);
      channel.unreliable = 0;
      if (command !== first && early.delete(sequence)) this.#earlyBytes -= costOf(command);
      this.#acceptReliable(channel, command);
      const waiting = followers.size > 0 && followers.get(sequence);
      if (waiting && !this.#isClosed) {
        followers.delete(sequence);
        for (const follower of waiting.sort((a, b) => a.fields[0]! - b.fields[0]!)) {
          this.#earlyBytes -= costOf(follower);
          this.#acceptUnreliable(channel, follower);
        }
      }
      command = early.get((sequence + 1) & 0xffff);
    }
  }

  #acceptReliable(channel: Channel, command: Command): void {
    let bytes: Uint8Array | undefined;
    if (command.type === SEND_RELIABLE) {
      if (!channel.fragments) bytes = command.payload;
    } else {
      const fragments = (channel.fragments ??= new Fragments(command));
      if (fragments.add(command)) {
        this.#fragmentBytes += costOf(command);
        if (!fragments.isComplete) return;
        this.#fragmentBytes -= fragments.cost;
        channel.fragments = undefined;
        this.isLosingFragments = false;
        bytes = fragments.join();
      }
    }
    if (bytes) this.#deliver(command.channel, bytes, "reliable");
    else this.#fail("protocol-error");
  }

  #acceptUnreliable(channel: Channel, command: Command): void {
    const number = command.fields[0]!;
    if (number <= channel.unreliable) return;
    const bytes = command.type === SEND_UNRELIABLE_FRAGMENT ? this.#assemble(command) : command.payload;
    if (!bytes) return;
    channel.unreliable = number;
    this.#deliver(command.channel, bytes, "unreliable");
  }

  #assemble(command: Command): Uint8Array | undefined {
    const key = packKey(command.channel, command.sequence, command.fields[0]!);
    const fragments = this.#partial.get(key) ?? new Fragments(command);
    if (!fragments.add(command)) return;
    this.#fragmentBytes += costOf(command);
    this.#partial.set(key, fragments);
    if (fragments.isComplete) {
      this.#dropPartial(key);
      return fragments.join();
    }
    if (this.#partial.size > MAX_PARTIAL + this.#settings.channels) this.#dropPartial();
  }

  /** By default, the oldest. */
  #dropPartial(key = this.#partial.keys().next().value!): void {
    this.#fragmentBytes -= this.#partial.get(key)!.cost;
    this.#partial.delete(key);
  }

  #deliver(channel: number, bytes: Uint8Array, delivery: Delivery): void {
    this.#deliveredBytes += bytes.length + PIECE_OVERHEAD;
    this.#recipient.deliver(channel, bytes as Uint8Array<ArrayBuffer>, delivery);
  }

  #fail(reason: DisconnectReason): false {
    this.#recipient.fail(reason);
    return false;
  }
}
