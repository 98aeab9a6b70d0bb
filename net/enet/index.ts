export type { HostEvents } from "./events.ts";
export { Host } from "./host.ts";
export type { HostOptions, LinkTraits } from "./options.ts";
export type {
  Delivery,
  DisconnectReason,
  Peer,
  PeerState,
  PeerStatistics,
  ThrottleOptions,
  TimeoutOptions,
} from "./peer.ts";
