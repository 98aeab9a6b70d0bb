import type { Signal } from "../transport/direct-path.ts";
import type { PeerLink } from "../transport/peer-link.ts";
import type { LobbyErrorReason } from "./lobby-error.ts";
import type { LobbyInfo } from "./types.ts";

/** Who hosts a lobby. The epoch rises at each change of host. */
export interface HostEpoch {
  host: string;
  epoch: number;
}

/** "away": the host has gone or is silent. "unknown": the directory may itself have been away. */
export type Presence = "live" | "away" | "closed" | "unknown";

/** Who hosts a lobby, according to the directory. */
export interface HostStatus extends HostEpoch {
  presence: Presence;
}

/** What outsiders may know of a lobby. */
export type Summary = Omit<LobbyInfo, "id"> & { private: boolean };

export interface Listing {
  /** The directory derives the lobby's id and code from it, so they survive a change of host. */
  seed: string;
  epoch: number;
  lobby: Summary;
  /** The addresses that may take over. */
  members: string[];
}

/** Tells a host that someone was given a join key. */
export interface JoinRequest {
  key: string;
  device: string;
  /** Absent where no refusal could be sent back before connecting. */
  password?: string;
  /** How many seats are wanted: 1 by default, 0 for a spectator. */
  players?: number;
}

/** What sessions tell each other through the directory, when no connection can carry it. */
export type Note =
  | { type: "refuse"; reason: LobbyErrorReason; detail?: string }
  | { type: "cancel" }
  /** A small frame of the session protocol, in Base64. */
  | { type: "frame"; frame: string }
  /** Sent only by clients of session protocol 1. */
  | { type: "host-lost" }
  | { type: "host-heard" };

export interface RendezvousEvents {
  joinRequest?(from: string, request: JoinRequest): void;
  note?(from: string, note: Note): void;
  /** The listing may no longer be what the host last asked for. */
  stale?(): void;
}

/** How the session helps one link, and limits its use of the directory. */
export interface Detour {
  /** Whether the host can carry this link's signals now. */
  canSignal(): boolean;
  /** Gives false if the signal is for the directory to carry. */
  signal(signal: Signal): boolean;
  /** False for a link between guests, whose traffic the host carries if they cannot link directly. */
  mayRelay(): boolean;
}

/** All that a session needs from a directory. */
export interface Rendezvous {
  readonly address: string;
  /** False while the directory is known to be out of reach. */
  readonly isOnline?: boolean;
  /** False if this machine can link only through the relay. */
  readonly hasWebRtc?: boolean;
  events: RendezvousEvents;
  /** `generation` tells this link's signals and datagrams from those of an earlier link to the same address. */
  link(to: string, generation: number, detour?: Detour): PeerLink;
  tell(to: string, note: Note): void;
  /** Lists the lobby under this address if the directory allows, and says who has the listing. */
  list(listing: Listing): Promise<HostStatus>;
  locate(seed: string): Promise<HostStatus>;
  /** Takes the lobby off the list: for good, or for a member to take over. */
  unlist(forGood: boolean): void;
  close(): void;
}
