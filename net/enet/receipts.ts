import { Fifo } from "./fifo.ts";
import { ECHO_LIFE, MAX_OWED_RECEIPTS } from "./tuning.ts";
import { acknowledgement, MAX_COMMANDS, type Command } from "./wire.ts";

/** The acknowledgements that we owe. */
export interface Receipts {
  /** Past the limit the acknowledgement is dropped, and the other side will ask again. */
  add(key: number): void;
  /** `echoes` sends the last batch again, so that one lost datagram does not cost a resend of all it answered. */
  write(now: number, echoes: boolean): void;
}

export function createReceipts(write: (command: Command) => boolean): Receipts {
  const owed = new Fifo<number>();
  const lastBatch = new Fifo<number>();
  let writtenAt = 0;

  return {
    add(key) {
      if (owed.length < MAX_OWED_RECEIPTS) owed.push(key);
    },
    write(now, echoes) {
      if (owed.length === 0) return;
      while (lastBatch.length > 0) {
        const key = lastBatch.shift()!;
        if (now - writtenAt < ECHO_LIFE) write(acknowledgement(key));
      }
      writtenAt = now;
      while (owed.length > 0 && write(acknowledgement(owed.at(0)!))) {
        const key = owed.shift()!;
        if (echoes && lastBatch.length < MAX_COMMANDS / 2) lastBatch.push(key);
      }
    },
  };
}
