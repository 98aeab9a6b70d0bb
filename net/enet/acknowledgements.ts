import type { Fifo } from "./fifo.ts";
import type { Owner } from "./owner.ts";
import type { Measured } from "./statistics.ts";
import { ECHO_LIFE } from "./tuning.ts";
import { acknowledgement, MAX_COMMANDS } from "./wire.ts";

/** The acknowledgements that we owe. */
export interface Acknowledgements extends Measured {
  readonly owner: Owner;
  /** Each as `packKey` gives it. */
  owed: Fifo<number>;
  /** The last batch, if it is to be sent again, and when it was sent. */
  echoes: number[] | undefined;
  echoesAt: number;
}

/** With `echoes`, each batch goes out twice, so that one lost datagram does not cost a resend of all it answered. */
export function writeAcknowledgements(state: Acknowledgements, now: number, echoes: boolean): void {
  const { owed } = state;
  if (owed.length === 0) return;
  const add = (key: number): boolean => state.owner.writer.add(acknowledgement(key), state.statistics.mtu);
  if (now - state.echoesAt < ECHO_LIFE) state.echoes?.slice(0, MAX_COMMANDS / 2).forEach(add);
  state.echoes = echoes ? [] : undefined;
  state.echoesAt = now;
  while (owed.length > 0 && add(owed.at(0)!)) {
    const key = owed.shift()!;
    state.echoes?.push(key);
  }
}
