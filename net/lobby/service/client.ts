import type { HostEpoch } from "../../session/rendezvous.ts";
import type { Hello, ServerMessage } from "../protocol.ts";

/** The service's end of a client's socket. */
export interface ClientSocket {
  /** Stands for the client's network address, to count its lobbies by. */
  readonly source: string;
  /** Stands for the network that the client is on, for `nearby`. By default its `source`. */
  readonly network?: string;
  send(message: ServerMessage): void;
  relay(datagram: Uint8Array): void;
  /** Counts one try that guessing would need many of. Returns false if there have been too many. */
  spendGuess(cost: number): boolean;
}

export interface Client {
  /** Unique across instances. */
  readonly id: string;
  readonly socket: ClientSocket;
  state: "greeting" | "ready" | "gone";
  /** Set from "ready" on. */
  hello?: Hello;
  heardAt: number;
  /** These two are made when first needed, since most clients have neither. */
  mailboxes?: Set<Mailbox>;
  /** For each live list's number, the function that ends it. */
  watches?: Map<number, () => void>;
}

/** An address that a client has proved to be its own. Each session has one. */
export interface Mailbox {
  readonly address: string;
  readonly client: Client;
  /** The id of the lobby that it has listed. */
  hosts?: string;
  /** The lobby that it has asked to join, and who hosted it then. */
  joins?: HostEpoch & { lobby: string };
  /** For each address on another instance that it talks to, that instance. */
  routes?: Map<string, string>;
}

export const networkOf = ({ socket }: Client): string => socket.network ?? socket.source;
