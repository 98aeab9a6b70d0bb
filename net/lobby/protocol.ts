import type { LobbyErrorReason } from "../session/lobby-error.ts";
import type { Knock, Listing, Note, Term, Whereabouts } from "../session/rendezvous.ts";
import type { LobbyInfo } from "../session/types.ts";
import type { Signal } from "../transport/direct-path.ts";
import type { MatchRequest } from "./query/best-lobby.ts";
import type { LobbyPage, LobbyQuery } from "./query/types.ts";

/** See docs/lobby-protocol.md. */
export const LOBBY_PROTOCOL = 1;
export const SOCKET_PATH = "/paddock";

/** A relayed datagram is a binary message that starts with the sender's and the receiver's address. */
export const ADDRESS_LENGTH = 16;
export const RELAY_HEADER = 2 * ADDRESS_LENGTH;

export function relayAddresses(frame: Uint8Array): [from: string, to: string] {
  const header = String.fromCharCode(...frame.subarray(0, RELAY_HEADER));
  return [header.slice(0, ADDRESS_LENGTH), header.slice(ADDRESS_LENGTH)];
}

export type PeerSignal = Note | (Signal & { epoch: number });

export type Request =
  | { type: "hello"; protocol: number; game: string; version: string; device: string }
  | { type: "list"; query: LobbyQuery; watch?: number }
  | ({ type: "host"; secret: string; unless?: MatchRequest } & Listing)
  | { type: "join"; secret: string; lobby?: string; code?: string; password?: string }
  | { type: "locate"; seed: string }
  | { type: "attach"; secret: string };

export type RequestOf<Type extends Request["type"]> = Request & { type: Type };

export interface Welcome {
  iceServers: RTCIceServer[];
  relay: boolean;
  /** Whether other instances share this one's lobbies. */
  clustered?: boolean;
}

/** A lobby that the client already has, unchanged, is sent as its id. */
export interface PageUpdate {
  lobbies: readonly (LobbyInfo | string)[];
  total: number;
}

export interface Hosted extends Whereabouts {
  device: string;
  address: string;
  id: string;
  code: string;
}

export interface Ticket extends Term {
  address: string;
  key: string;
}

export interface Results {
  hello: Welcome;
  list: LobbyPage;
  /** `match` is the lobby to join instead, if `unless` found one. */
  host: Hosted | { match: string };
  join: Ticket;
  locate: Whereabouts;
  attach: null;
}

export type ClientMessage =
  | (Request & { id: number })
  | { type: "unwatch"; watch: number }
  | { type: "signal"; from: string; to: string; signal: PeerSignal }
  /** A signal to the host of a lobby just joined, from a client that has yet to read its ticket. */
  | { type: "call"; secret: string; signal: PeerSignal }
  | { type: "unlist"; from: string; forGood: boolean }
  | { type: "detach"; from: string }
  | { type: "ping" | "pong" };

export type ServerMessage =
  | { type: "result"; id: number; value: Results[keyof Results] }
  | { type: "error"; id?: number; reason: LobbyErrorReason; detail?: string }
  | ({ type: "page"; watch: number } & PageUpdate)
  | { type: "ice"; iceServers: RTCIceServer[] }
  | { type: "ping" | "pong" }
  | Delivered;

/** What is passed to one address. */
export type Delivered =
  | { type: "signal"; from: string; to: string; signal: PeerSignal }
  | ({ type: "knock"; from: string; to: string } & Knock)
  /** The lobby is no longer listed under `to`. Listing it again gets it back, or says who has it. */
  | { type: "unlisted"; from: string; to: string };
