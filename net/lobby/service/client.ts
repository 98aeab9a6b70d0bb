import type { Term } from "../../session/rendezvous.ts";
import type { ServerMessage } from "../protocol.ts";

/** A connection to the directory, as the transport offers it. */
export interface Caller {
  /** Stands for the caller's network address. */
  readonly source: string;
  send(message: ServerMessage): void;
  relay(frame: Uint8Array): void;
  /** Counts one try that guessing would need many of. Gives false if there have been too many. */
  spendGuess(cost: number): boolean;
}

export interface Client {
  readonly caller: Caller;
  hello?: { game: string; version: string; device: string };
  heardAt: number;
  isGone?: boolean;
  /** Made when first needed: most clients have neither. */
  stations?: Set<Station>;
  watches?: Map<number, () => void>;
}

/** An address that a client has proved to be its own. */
export interface Station {
  readonly address: string;
  readonly client: Client;
  /** The id of the lobby that it has listed. */
  hosts?: string;
  /** The host whose lobby it has asked to join. */
  calls?: Term;
  /** The other instance where each peer was last heard. */
  routes?: Map<string, string>;
}
