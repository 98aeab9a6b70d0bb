import type { AddressedPush } from "../protocol.ts";
import type { MatchRequest } from "../query/best-lobby.ts";
import type { Viewer } from "./public-lists.ts";
import type { LobbyRecord } from "./registry.ts";

/** What goes from one address to another: a push, or a relayed datagram. */
export type Envelope = AddressedPush | Uint8Array;

/** A quick-play request, as the matchmaker gets it. `client` is the id of the client that asked. */
export interface MatchOrder extends MatchRequest, Viewer {
  client: string;
}

export type MatchGossip =
  | { type: "match"; ticket: number; order: MatchOrder }
  /** With no lobby, the asker is to host one and then say "hosted". */
  | { type: "matched"; ticket: number; lobby: string | null }
  | { type: "hosted"; ticket: number }
  | { type: "release"; lobby: string; client: string };

/** What instances tell each other. During an upgrade they are of different releases, so keep the names. */
export type Gossip =
  | { type: "beat"; sequence: number }
  | { type: "put"; sequence: number; record: LobbyRecord }
  | { type: "snapshot"; sequence: number; records: LobbyRecord[] }
  /** Asks for a snapshot. */
  | { type: "sync" }
  | { type: "parcel"; parcel: Envelope }
  | { type: "goodbye" }
  | MatchGossip;

export type BusMessage = Gossip & {
  protocol: number;
  instance: string;
  /** Absent from an instance of the first release, which knows no `MatchGossip`. */
  canMatch?: boolean;
};

/** Carries gossip between instances, in order from each. It may lose some. */
export interface Bus {
  /** The name of this end, new at each start. */
  readonly instance: string;
  readonly isUp: boolean;
  listen(receive: (message: BusMessage) => void): void;
  /** To every other instance if `instance` is undefined. */
  send(instance: string | undefined, message: BusMessage): void;
}
