import { costOf, createFragments, type Fragments } from "./fragments.ts";
import type { Settings } from "./options.ts";
import type { Delivery, DisconnectReason } from "./peer.ts";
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

export type Deliver = (channel: number, bytes: Uint8Array<ArrayBuffer>, delivery: Delivery) => void;

/** Puts a peer's commands back in order and together, within a budget of bytes. */
export class Receiver {
  /** What counts against `maxIncomingBytes`. */
  heldBytes = 0;
  /** Whether a fragment of the message now arriving came before its turn. */
  hasGap = false;
  /** Set when nothing more can be received. */
  error: DisconnectReason | undefined;
  readonly #settings: Settings;
  readonly #onMessage: Deliver;
  #channels: (Channel | undefined)[] = [];
  /** Unreliable messages that lack fragments, oldest first. */
  readonly #partial = new Map<number, Fragments>();
  #isNewGroup: ((group: number) => boolean) | undefined;
  /** The parts of `heldBytes` that came before their turn, and that wait for the application. */
  #earlyBytes = 0;
  #deliveredBytes = 0;

  /** A message that `onMessage` is given counts against the budget until its `release`. */
  constructor(settings: Settings, onMessage: Deliver) {
    this.#settings = settings;
    this.#onMessage = onMessage;
  }

  /** Returns false if there is no room for the command, which then must not be acknowledged. */
  accept(command: Command): boolean {
    const { type, sequence, fields, payload } = command;
    const isReliable = type === SEND_RELIABLE || type === SEND_FRAGMENT;
    const channel = (this.#channels[command.channel] ??= { reliable: 0, unreliable: 0 });
    /** How many reliable commands must come before it. */
    const missing = ahead(sequence, channel.reliable) - (isReliable ? 1 : 0);
    // A fragment's fifth field is the length of its whole message.
    if ((fields[4] ?? payload.length) > this.#settings.maxMessageSize) {
      this.error = "too-large";
    } else if (type === SEND_UNSEQUENCED) {
      const isNew = (this.#isNewGroup ??= createUnsequencedWindow())(fields[0]!);
      if (isNew && this.#keep(command, false)) this.#deliver(command, command.payload, "unsequenced");
    } else if (missing < 0 || (isReliable && channel.early?.has(sequence))) {
      return true;
    } else if (!this.#keep(command, missing > 0)) {
      // With nothing left for the application to take, waiting would never make room.
      if (isReliable && missing === 0 && this.#deliveredBytes === 0) this.error = "too-large";
      return false;
    } else if (missing > 0) this.#holdEarly(channel, command, isReliable);
    else if (isReliable) this.#advance(channel, command);
    else this.#acceptUnreliable(channel, command);
    return true;
  }

  /** The application has had this message. */
  release(bytes: Uint8Array): void {
    this.#deliveredBytes -= costOf(bytes);
    this.heldBytes -= costOf(bytes);
  }

  /** Lets go of everything that has not been delivered. */
  close(): void {
    this.#channels = [];
    this.#partial.clear();
    this.heldBytes = this.#deliveredBytes;
  }

  #deliver({ channel }: Command, bytes: Uint8Array, delivery: Delivery): void {
    this.#deliveredBytes += costOf(bytes);
    this.heldBytes += costOf(bytes);
    this.#onMessage(channel, bytes as Uint8Array<ArrayBuffer>, delivery);
  }

  /** If the budget has room, gives the command a payload of its own. */
  #keep(command: Command, isEarly: boolean): boolean {
    const { maxIncomingBytes } = this.#settings;
    const cost = costOf(command.payload);
    if (isEarly && this.#earlyBytes + cost > maxIncomingBytes * EARLY_SHARE) return false;
    while (this.heldBytes + cost > maxIncomingBytes) {
      if (this.#partial.size === 0) return false;
      this.#dropPartial();
    }
    command.payload = new Uint8Array(command.payload);
    return true;
  }

  #holdEarly(channel: Channel, command: Command, isReliable: boolean): void {
    const { type, sequence, payload } = command;
    this.#countEarly(costOf(payload));
    if (type === SEND_FRAGMENT) this.hasGap = true;
    if (isReliable) return void (channel.early ??= new Map()).set(sequence, command);
    const followers = (channel.followers ??= new Map());
    if (!followers.has(sequence)) followers.set(sequence, []);
    followers.get(sequence).push(command);
  }

  #countEarly(cost: number): void {
    this.#earlyBytes += cost;
    this.heldBytes += cost;
  }

  /** Takes the reliable command whose turn it is, and all that was waiting for it. */
  #advance(channel: Channel, first: Command): void {
    for (let command: Command | undefined = first; command && !this.error;) {
      const { sequence }: Command = command;
      if (channel.early?.delete(sequence)) this.#countEarly(-costOf(command.payload));
      this.#acceptReliable(channel, command);
      channel.followers
        ?.get(sequence)
        ?.sort((a, b) => a.fields[0]! - b.fields[0]!)
        .forEach((follower) => {
          this.#countEarly(-costOf(follower.payload));
          this.#acceptUnreliable(channel, follower);
        });
      channel.followers?.delete(sequence);
      command = channel.early?.get(wrap(sequence + 1));
    }
  }

  #acceptReliable(channel: Channel, command: Command): void {
    let bytes: Uint8Array | undefined;
    channel.reliable = command.sequence;
    channel.unreliable = 0;
    if (command.type === SEND_RELIABLE) {
      if (!channel.fragments) bytes = command.payload;
    } else if ((channel.fragments ??= createFragments(command)).add(command)) {
      this.heldBytes += costOf(command.payload);
      if (channel.fragments.missing) return;
      this.heldBytes -= channel.fragments.cost;
      bytes = channel.fragments.join();
      channel.fragments = undefined;
      this.hasGap = false;
    }
    if (bytes) this.#deliver(command, bytes, "reliable");
    else this.error = "protocol-error";
  }

  #acceptUnreliable(channel: Channel, command: Command): void {
    const number = command.fields[0]!;
    let bytes: Uint8Array | undefined = command.payload;
    if (number <= channel.unreliable) return;
    if (command.type === SEND_UNRELIABLE_FRAGMENT) {
      const key = packKey(command.channel, command.sequence, number);
      const fragments = this.#partial.get(key) ?? createFragments(command);
      if (!fragments.add(command)) return;
      this.heldBytes += costOf(command.payload);
      if (this.#partial.set(key, fragments).size > MAX_PARTIAL + this.#settings.channels) this.#dropPartial();
      if (fragments.missing) return;
      this.#dropPartial(key);
      bytes = fragments.join();
    }
    if (!bytes) return;
    channel.unreliable = number;
    this.#deliver(command, bytes, "unreliable");
  }

  #dropPartial(key = this.#partial.keys().next().value!): void {
    this.heldBytes -= this.#partial.get(key)!.cost;
    this.#partial.delete(key);
  }
}
