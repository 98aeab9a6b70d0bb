import type { Delivery } from "../../../enet/index.ts";
import { MAX_NAME, MAX_PAYLOAD_BYTES } from "../../limits.ts";
import { ProtocolError, type EventFrame } from "./frames.ts";

// An event's first byte is a set of flags, which say what follows the sender's id and the sequence number.
const HAS_NAME = 1;
const HAS_NAME_INDEX = 2;
const HAS_TO = 4;
const HAS_EXCEPT = 8;
const PASS_ON = 16;
/** It travels on another channel than its own. */
const HAS_CHANNEL = 32;
export const LAST_EVENT_BYTE = 63;

const MAX_NAMES = 256;
const utf8Encoder = new TextEncoder();
const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Seven bits to a byte, lowest first. */
function writeNumber(bytes: number[], value: number): void {
  for (; value >= 128; value = Math.floor(value / 128)) bytes.push(128 + (value % 128));
  bytes.push(value);
}

function writeList(bytes: number[], values: ArrayLike<number> & Iterable<number>): void {
  writeNumber(bytes, values.length);
  for (const value of values) writeNumber(bytes, value);
}

class Reader {
  readonly #bytes: Uint8Array;
  #offset = 1;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  number(): number {
    for (let value = 0, scale = 1; Number.isSafeInteger(value + scale); scale *= 128) {
      const byte = this.#bytes[this.#offset++];
      if (byte === undefined) break;
      value += (byte % 128) * scale;
      if (byte < 128 && Number.isSafeInteger(value)) return value;
    }
    throw new ProtocolError("An event is cut short, or has a number that is too large");
  }

  list(): number[] {
    const length = this.number();
    if (length > 1024) throw new ProtocolError("An event has a list that is too long");
    return Array.from({ length }, () => this.number());
  }

  rest(): Uint8Array {
    return this.#bytes.subarray(this.#offset);
  }
}

/** The events of one connection. A name is spelled out until the other end says that it knows its index. */
export class EventCodec {
  readonly #sent = new Map<string, { index: number; isKnown: boolean }>();
  readonly #received = new Map<number, string>();
  readonly #learnt: (index: number) => void;

  /** `learnt` must tell the other end, whose `confirm` is then called. */
  constructor(learnt: (index: number) => void) {
    this.#learnt = learnt;
  }

  confirm(index: number): void {
    for (const entry of this.#sent.values()) if (entry.index === index) entry.isKnown = true;
  }

  encode({ event, stream, passOn }: EventFrame, channel: number): Uint8Array {
    const { name, to, except, payload } = event;
    const entry = name === null ? undefined : this.#entryOf(name);
    const isSpelled = name !== null && !entry?.isKnown;
    const isMoved = channel !== event.channel;
    const head = [
      (isSpelled ? HAS_NAME : 0) |
        (entry ? HAS_NAME_INDEX : 0) |
        (to ? HAS_TO : 0) |
        (except ? HAS_EXCEPT : 0) |
        (passOn ? PASS_ON : 0) |
        (isMoved ? HAS_CHANNEL : 0),
    ];
    writeNumber(head, event.from);
    if (event.delivery !== "unsequenced") writeNumber(head, event.sequence);
    if (event.delivery === "reliable") writeNumber(head, stream);
    if (isMoved) writeNumber(head, event.channel);
    if (entry) writeNumber(head, entry.index);
    if (isSpelled) writeList(head, utf8Encoder.encode(name));
    if (to) writeList(head, to);
    if (except) writeList(head, except);
    const bytes = new Uint8Array(head.length + payload.length);
    bytes.set(head);
    bytes.set(payload, head.length);
    return bytes;
  }

  decode(bytes: Uint8Array, carrier: number, delivery: Delivery): EventFrame {
    const flags = bytes[0]!;
    const reader = new Reader(bytes);
    const from = reader.number();
    const sequence = delivery === "unsequenced" ? 0 : reader.number();
    const stream = delivery === "reliable" ? reader.number() : 0;
    const channel = flags & HAS_CHANNEL ? reader.number() : carrier;
    const name = this.#readName(reader, flags);
    const to = flags & HAS_TO ? reader.list() : null;
    const except = flags & HAS_EXCEPT ? reader.list() : null;
    const payload = reader.rest();
    if (payload.length > MAX_PAYLOAD_BYTES) throw new ProtocolError("An event is too large");
    const event = { from, sequence, name, payload, channel, delivery, to, except };
    return { type: "event", event, stream, passOn: !!(flags & PASS_ON) };
  }

  #entryOf(name: string) {
    if (!this.#sent.has(name) && this.#sent.size < MAX_NAMES)
      this.#sent.set(name, { index: this.#sent.size, isKnown: false });
    return this.#sent.get(name);
  }

  #readName(reader: Reader, flags: number): string | null {
    const index = flags & HAS_NAME_INDEX ? reader.number() : undefined;
    if (!(flags & HAS_NAME)) {
      const known = index === undefined ? null : this.#received.get(index);
      if (known === undefined) throw new ProtocolError("An event has a name that was never spelled out");
      return known;
    }
    const name = utf8Decoder.decode(Uint8Array.from(reader.list()));
    if (name.length > MAX_NAME) throw new ProtocolError("An event's name is too long");
    if (index !== undefined && index < MAX_NAMES && !this.#received.has(index)) {
      this.#received.set(index, name);
      this.#learnt(index);
    }
    return name;
  }
}
