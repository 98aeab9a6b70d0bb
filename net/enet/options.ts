import { checkInteger } from "./checks.ts";
import { MAX_CHANNELS, MAX_MTU, MIN_MTU, NO_PEER } from "./wire.ts";

/** How a link differs from plain UDP. */
export interface LinkTraits {
  /**
   * It slows down by itself after a loss, as a data channel does. Such a link stalls if it is sent much during a
   * burst of loss, so the sender then does not repeat its messages.
   */
  readonly hasCongestionControl?: boolean;
  /** Whether `sendAssured` can be used now. */
  canAssure?(): boolean;
  /** Sends a datagram that the link itself resends if it is lost. The fragments of reliable messages go this way. */
  sendAssured?(datagram: Uint8Array<ArrayBuffer>): void;
}

/** How a `Host` reaches its link, and the limits that it keeps. */
export interface HostOptions {
  /** How many channels each peer may use, from 1 to 255. The lower of the two sides' counts. */
  channels: number;
  /** Puts a datagram on the link. The datagram is yours to keep. */
  send(address: string, datagram: Uint8Array<ArrayBuffer>): void;
  /** Milliseconds that never run backwards. Default: `performance.now()`. */
  clock?(): number;
  /** Asked before each datagram; false holds the sender back. See `Host.resume`. */
  canSend?(address: string): boolean;
  /** What the sender should know of the link to `address`. A plain one, such as UDP, needs none. */
  linkTraits?(address: string): LinkTraits | undefined;
  /** How many peers there may be. Default and most: 4,095. */
  maxPeers?: number;
  /** How many of those one address may open. Default: all, and 4 in a `LinkHost`. */
  maxPeersPerAddress?: number;
  /** The largest datagram, from 576 to 4,096 bytes. The lower of the two sides' counts. Default: 1,392, and 1,100 in a `LinkHost`. */
  mtu?: number;
  /** The largest message that is sent or accepted. Default: 32 MiB. */
  maxMessageSize?: number;
  /** How much may wait for one peer before `send` throws. Default: 64 MiB. */
  maxQueuedBytes?: number;
  /** How much one peer can make this host hold. Default: twice `maxMessageSize`, and at least 4 MiB. */
  maxIncomingBytes?: number;
  /** ENet's CRC32. Two hosts that differ in this never connect. */
  checksum?: boolean;
  /** Bytes a second that all peers together are asked to stay under. Default: 0, no limit. */
  incomingBandwidth?: number;
  /** Bytes a second sent to all peers together. Default: 0, no limit. */
  outgoingBandwidth?: number;
  /** Bytes a second, for each peer, spent on repeats while the link loses datagrams. Default: 24,000; 0 is none. */
  repeatBandwidth?: number;
  /** Numbers from 0 up to 1, for connect ids. Default: `Math.random`. */
  random?(): number;
  /** Gets the markers `net.receive` and `net.service`. */
  profiler?: { begin(name: string): void; end(): void };
}

export type Settings = HostOptions & Required<Omit<HostOptions, "profiler" | "checksum" | "linkTraits">>;

type IntegerOption = {
  [Name in keyof Settings]-?: Settings[Name] extends number ? Name : never;
}[keyof Settings];

const MIB = 1024 * 1024;

export function resolveOptions(options: HostOptions): Settings {
  if (typeof options?.send !== "function") throw new TypeError("send must be a function");
  const settings = { ...options } as Settings;
  const integer = (name: IntegerOption, fallback?: number, min?: number, max?: number): number =>
    checkInteger(name, (settings[name] ??= fallback!), min, max);
  const maxMessageSize = integer("maxMessageSize", 32 * MIB, 1, 1024 * MIB);
  integer("channels", undefined, 1, MAX_CHANNELS);
  integer("maxPeers", NO_PEER, 1, NO_PEER);
  integer("maxPeersPerAddress", NO_PEER);
  integer("mtu", 1392, MIN_MTU, MAX_MTU);
  integer("maxQueuedBytes", Math.max(64 * MIB, maxMessageSize), 1);
  integer("maxIncomingBytes", Math.max(4 * MIB, 2 * maxMessageSize), MIB / 16);
  integer("incomingBandwidth", 0);
  integer("outgoingBandwidth", 0);
  integer("repeatBandwidth", 24_000);
  settings.clock ??= () => performance.now();
  settings.canSend ??= () => true;
  settings.random ??= Math.random;
  return settings;
}
