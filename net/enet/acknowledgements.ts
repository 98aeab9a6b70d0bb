import type { DatagramWriter } from "./datagram-writer.ts";
import { Fifo } from "./fifo.ts";
import { ACKNOWLEDGEMENT_LIFE, MAX_OWED } from "./tuning.ts";
import { acknowledgement, MAX_COMMANDS } from "./wire.ts";

/** The acknowledgements that we owe a peer, each as `packKey` gives it. */
export class Acknowledgements {
  readonly #owed = new Fifo<number>();
  /** The last batch, if it is to be sent again. */
  #lastBatch: number[] | undefined;
  #lastBatchAt = -Infinity;

  /** Past the limit it is dropped, and the other side will ask again. */
  add(key: number): void {
    if (this.#owed.length < MAX_OWED) this.#owed.push(key);
  }

  /** With `twice`, the batch goes out again with the next, so that one lost datagram costs no resends. */
  write(writer: DatagramWriter, mtu: number, now: number, twice: boolean): void {
    const owed = this.#owed;
    if (owed.length === 0) return;
    const write = (key: number): boolean => writer.add(acknowledgement(key), mtu);
    if (now - this.#lastBatchAt < ACKNOWLEDGEMENT_LIFE)
      this.#lastBatch?.slice(0, MAX_COMMANDS / 2).forEach(write);
    this.#lastBatch = twice ? [] : undefined;
    this.#lastBatchAt = now;
    while (owed.length > 0 && write(owed.at(0)!)) {
      const key = owed.shift()!;
      this.#lastBatch?.push(key);
    }
  }
}
