import { Fifo } from "./fifo.ts";
import { MAX_SPAN } from "./tuning.ts";
import { ahead, wrap } from "./wire.ts";

/** Tells since when nothing that we sent has been acknowledged, which is the first sign of a burst of loss. */
export class Silence {
  /** What has been sent since the last acknowledgement. */
  bytes = 0;
  /** When each datagram was sent that is newer than all that have been acknowledged. */
  readonly #sentAt = new Fifo<number>();

  /** `Infinity` if the newest datagram has been acknowledged. */
  get since(): number {
    return this.#sentAt.at(0) ?? Infinity;
  }

  sent(now: number): void {
    const { length } = this.#sentAt;
    if (length < MAX_SPAN && (length === 0 || this.#sentAt.at(length - 1) !== now)) this.#sentAt.push(now);
  }

  /** `sentTime` is the 16-bit time that an acknowledgement echoes. */
  acknowledged(sentTime: number): void {
    this.bytes = 0;
    while (this.#sentAt.length > 0 && ahead(sentTime, wrap(this.since)) >= 0) this.#sentAt.shift();
  }

  clear(): void {
    while (this.#sentAt.length > 0) this.#sentAt.shift();
  }
}
