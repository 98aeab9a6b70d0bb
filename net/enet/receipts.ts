import type { DatagramWriter } from "./datagram-writer.ts";
import { Fifo } from "./fifo.ts";
import { ACKNOWLEDGE, MAX_COMMANDS, NO_BYTES, type Command } from "./wire.ts";

const MAX_OWED = 32_768;
/** After this many ms, a second copy would only spoil the other side's round-trip estimate. */
const ECHO_LIFE = 100;

/** A channel and two 16-bit numbers as one. */
export const packKey = (channel: number, sequence: number, low: number): number =>
  channel * 2 ** 32 + sequence * 2 ** 16 + low;

export function acknowledgement(key: number): Command {
  const sequence = key >>> 16;
  const fields = [sequence, key & 0xffff];
  return {
    type: ACKNOWLEDGE,
    flags: 0,
    channel: Math.floor(key / 2 ** 32),
    sequence,
    fields,
    payload: NO_BYTES,
  };
}

/** The acknowledgements that we owe. */
export class Receipts {
  readonly #owed = new Fifo<number>();
  #echoes: number[] = [];
  #writtenAt = 0;

  /** Past the limit the acknowledgement is dropped, and the other side will ask again. */
  owe(key: number): void {
    if (this.#owed.length < MAX_OWED) this.#owed.push(key);
  }

  /** `echoes` sends the last batch again, so that one lost datagram does not cost a resend of all it answered. */
  write(writer: DatagramWriter, mtu: number, now: number, echoes: boolean): void {
    const owed = this.#owed;
    if (owed.length === 0) return;
    if (echoes && now - this.#writtenAt < ECHO_LIFE) {
      for (const key of this.#echoes) writer.add(acknowledgement(key), mtu);
    }
    this.#echoes = [];
    this.#writtenAt = now;
    while (owed.length > 0 && writer.add(acknowledgement(owed.at(0)!), mtu)) {
      const key = owed.shift()!;
      if (echoes && this.#echoes.length < MAX_COMMANDS / 2) this.#echoes.push(key);
    }
  }
}
