const MAX_MESSAGES = 600;
const MAX_BYTES = 2 << 20;

/**
 * The last reliable messages that a guest received. When a host dies its guests are a few messages apart,
 * and passing these on is cheaper than sending the whole state.
 */
export class History {
  readonly #entries: { from: string; message: Uint8Array }[] = [];
  #bytes = 0;

  add(from: string, message: Uint8Array): void {
    this.#entries.push({ from, message });
    this.#bytes += message.length;
    while (this.#entries.length > MAX_MESSAGES || this.#bytes > MAX_BYTES) {
      this.#bytes -= this.#entries.shift()!.message.length;
    }
  }

  /** The messages that came after `position`, if it is recent enough. */
  since(position: string | undefined): Uint8Array[] | undefined {
    const index = this.#entries.findIndex((entry) => entry.from === position);
    return index < 0 ? undefined : this.#entries.slice(index).map((entry) => entry.message);
  }
}
