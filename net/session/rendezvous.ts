import type { PeerLink } from "../transport/peer-link.ts";
import type { LobbyErrorReason } from "./lobby-error.ts";
import type { Summary } from "./room.ts";

/** Who hosts. The epoch rises by one at each change of host. */
export interface Term {
  host: string;
  epoch: number;
}

/** "away" invites a member to take over. "unknown" does not: the directory may be what was away. */
export type Presence = "live" | "away" | "closed" | "unknown";

/** The directory's word on a lobby. */
export interface Whereabouts extends Term {
  presence: Presence;
}

export interface Listing {
  seed: string;
  epoch: number;
  lobby: Summary;
  /** The addresses that may take over. */
  members: string[];
}

/** Tells a host that someone was given a join key. */
export interface Knock {
  key: string;
  device: string;
  /** Absent where no refusal could be sent back before connecting. */
  password?: string;
}

/** What sessions tell each other through the directory, when no connection can carry it. */
export type Note =
  | { type: "refuse"; reason: LobbyErrorReason }
  | { type: "cancel" }
  /** A guest asks whether the others have lost the host too, or the host says that it is leaving. */
  | { type: "host-lost" }
  /** The answer of a guest who still hears the host, or heard it after the asker did. */
  | { type: "host-heard" };

export interface RendezvousEvents {
  knock?(from: string, knock: Knock): void;
  note?(from: string, note: Note): void;
  /** The directory may no longer say of the lobby what the host last told it. */
  stale?(): void;
}

/** All that a session needs from outside: a lobby server, other tabs, or people who pass text along. */
export interface Rendezvous {
  readonly address: string;
  events: RendezvousEvents;
  link(to: string, epoch: number): PeerLink;
  tell(to: string, note: Note): void;
  /** Lists the lobby under this address if the directory allows, and says who has it. */
  list(listing: Listing): Promise<Whereabouts>;
  locate(seed: string): Promise<Whereabouts>;
  /** Takes the lobby off the list: for good, or for a member to take over. */
  unlist(forGood: boolean): void;
  close(): void;
}
