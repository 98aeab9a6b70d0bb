import type { Fifo } from "./fifo.ts";
import type { Owner } from "./owner.ts";
import type { Measured } from "./statistics.ts";
import { ECHO_LIFE } from "./tuning.ts";
import { acknowledgement, MAX_COMMANDS } from "./wire.ts";

/** The acknowledgements that we owe. */
export interface Receipts extends Measured {
  readonly owner: Owner;
  receipts: Fifo<number>;
  /** The last batch, if it is to be sent again, and when it was sent. */
  echoes: number[] | undefined;
  echoesAt: number;
}

/** With `echoes`, each batch goes out twice, so that one lost datagram does not cost a resend of all it answered. */
export function writeReceipts(state: Receipts, now: number, echoes: boolean): void {
  const { receipts } = state;
  if (receipts.length === 0) return;
  const add = (key: number): boolean => state.owner.writer.add(acknowledgement(key), state.statistics.mtu);
  if (now - state.echoesAt < ECHO_LIFE) state.echoes?.slice(0, MAX_COMMANDS / 2).forEach(add);
  state.echoes = echoes ? [] : undefined;
  state.echoesAt = now;
  while (receipts.length > 0 && add(receipts.at(0)!)) {
    const key = receipts.shift()!;
    state.echoes?.push(key);
  }
}
