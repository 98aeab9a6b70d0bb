import type { LobbyErrorReason } from "../session/lobby-error.ts";
import type { HostEpoch, HostStatus, JoinRequest, Listing, Note } from "../session/rendezvous.ts";
import type { LobbyInfo } from "../session/types.ts";
import type { Signal } from "../transport/direct-path.ts";
import type { MatchRequest } from "./query/best-lobby.ts";
import type { LobbyPage, LobbyQuery } from "./query/types.ts";

/** See docs/lobby-protocol.md. */
export const LOBBY_PROTOCOL = 1;
/** Counts the additions to the protocol. A server serves the clients of every earlier revision. */
export const LOBBY_REVISION = 2;
export const SOCKET_PATH = "/paddock";
export const ADDRESS_LENGTH = 16;
/** Players and spectators. It bounds a listing's members, and one socket's links through the relay. */
export const MAX_MACHINES = 256;

export type PeerSignal = Note | (Signal & { epoch: number });

/** What a client says of itself. */
export interface Hello {
  game: string;
  version: string;
  device: string;
  /** The protocol that its sessions speak; 1 if absent. */
  sessionProtocol?: number;
}

export type Request =
  | ({ type: "hello"; protocol: number } & Hello)
  | { type: "list"; query: LobbyQuery; watch?: number }
  | ({ type: "host"; secret: string; unless?: MatchRequest } & Listing)
  | { type: "join"; secret: string; lobby?: string; code?: string; password?: string; players?: number }
  | { type: "locate"; seed: string }
  | { type: "attach"; secret: string };

export type RequestOf<Type extends Request["type"]> = Request & { type: Type };

export interface Welcome {
  iceServers: RTCIceServer[];
  relay: boolean;
  /** What the relay carries for one link, in bytes a second. No limit is known if it is absent. */
  relayRate?: number;
  /** Whether other instances share this one's lobbies. */
  clustered?: boolean;
  /** 1 if absent. */
  revision?: number;
}

/** A lobby that the client already has, unchanged, is sent as its id. */
export interface PageUpdate {
  lobbies: readonly (LobbyInfo | string)[];
  total: number;
}

/** The answer to `host`. The request has succeeded if `host` is `address`. */
export interface Hosted extends HostStatus {
  device: string;
  address: string;
  id: string;
  code: string;
}

/** The answer to `join`: the newcomer's address, the host's, and the key that the host expects. */
export interface Ticket extends HostEpoch {
  address: string;
  key: string;
}

export interface Results {
  hello: Welcome;
  list: LobbyPage;
  /** `match` is the lobby to join instead, if `unless` found one. */
  host: Hosted | { match: string };
  join: Ticket;
  locate: HostStatus;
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
  | AddressedPush;

/** A push for one of a client's addresses. */
export type AddressedPush =
  | { type: "signal"; from: string; to: string; signal: PeerSignal }
  /** A request to join, under the name that it has on the wire. */
  | ({ type: "knock"; from: string; to: string } & JoinRequest)
  /**
   * To a host: the lobby is no longer listed under `to`, and listing it again gets it back or says who has it.
   * To a newcomer: it is no longer listed under `from`.
   */
  | { type: "unlisted"; from: string; to: string };
