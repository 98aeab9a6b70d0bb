import type { Command, FragmentFields } from "./wire.ts";

/** What keeping one piece costs besides its bytes, so that a flood of empty ones is bounded too. */
export const PIECE_OVERHEAD = 256;

export const costOf = ({ payload }: Command): number => payload.length + PIECE_OVERHEAD;

/** The pieces of one message. It holds what has arrived and reserves nothing for what a header claims. */
export class Fragments {
  cost = 0;
  readonly #pieces = new Map<number, Uint8Array>();
  readonly #first: FragmentFields;

  constructor({ fields }: Command) {
    this.#first = fields as FragmentFields;
  }

  get isComplete(): boolean {
    return this.#pieces.size === this.#first[2];
  }

  /** Takes over the command's payload. Returns false if it is a duplicate or not of this message. */
  add(command: Command): boolean {
    const [start, , count, index, total] = command.fields as FragmentFields;
    const first = this.#first;
    if (start !== first[0] || count !== first[2] || total !== first[4]) return false;
    if (index >= count || this.#pieces.has(index)) return false;
    this.#pieces.set(index, command.payload);
    this.cost += costOf(command);
    return true;
  }

  /** The message, or undefined if the pieces do not add up to the length that they claimed. */
  join(): Uint8Array<ArrayBuffer> | undefined {
    const total = this.#first[4];
    const { size } = this.#pieces;
    if (this.cost - size * PIECE_OVERHEAD !== total) return;
    const bytes = new Uint8Array(total);
    for (let index = 0, offset = 0; index < size; index++) {
      const piece = this.#pieces.get(index)!;
      bytes.set(piece, offset);
      offset += piece.length;
    }
    return bytes;
  }
}
