import type { Delivery, DisconnectReason, Peer } from "./peer.ts";

/** What `Host.on` can listen to. */
export interface HostEvents {
  /** `data` is the number that the other side gave to `connect`. */
  connect(peer: Peer, data: number): void;
  /** The bytes are yours to keep. */
  message(peer: Peer, channel: number, bytes: Uint8Array<ArrayBuffer>, delivery: Delivery): void;
  /** `data` is the number that the other side gave when it disconnected. */
  disconnect(peer: Peer, reason: DisconnectReason, data: number): void;
  /** Someone tried to connect and could not. */
  refuse(address: string, reason: "compressed" | "full"): void;
  /** There is work for `service` before the time that it last asked for. */
  wake(): void;
}

export type Emit = <Event extends keyof HostEvents>(
  event: Event,
  ...args: Parameters<HostEvents[Event]>
) => void;
