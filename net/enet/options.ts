import { checkInteger } from "./checks.ts";
import { MAX_CHANNELS, MAX_MTU, MIN_MTU, NO_PEER } from "./wire.ts";

export interface HostOptions {
  /** How many channels each peer may use, from 1 to 255. */
  channels: number;
  /** Puts a datagram on the link. The datagram is yours to keep. */
  send(address: string, datagram: Uint8Array<ArrayBuffer>): void;
  /** Milliseconds that never run backwards. Default: `performance.now()`. */
  clock?(): number;
  /** Asked before each datagram; false holds the sender back. See `Host.resume`. */
  canSend?(address: string): boolean;
  /** Default and most: 4,095. */
  maxPeers?: number;
  /** How many of those one address may open. Default: all. */
  maxPeersPerAddress?: number;
  /** The largest datagram, from 576 to 4,096 bytes. Default: 1,392. */
  mtu?: number;
  /** The largest message that is sent or accepted. Default: 32 MiB. */
  maxMessageSize?: number;
  /** How much may wait for one peer before `send` throws. Default: 64 MiB. */
  maxQueuedBytes?: number;
  /** How much one peer can make this host hold. Default: twice `maxMessageSize`, and at least 4 MiB. */
  maxIncomingBytes?: number;
  /** ENet's CRC32. Both sides must agree. */
  checksum?: boolean;
  /** Bytes a second that all peers together are asked to stay under. Default: 0, no limit. */
  incomingBandwidth?: number;
  /** Bytes a second sent to all peers together. Default: 0, no limit. */
  outgoingBandwidth?: number;
  /** Bytes a second, for each peer, spent on repeats while the link loses datagrams. Default: 24,000. */
  repeatBandwidth?: number;
  /** Numbers from 0 up to 1, for connect ids. Default: `Math.random`. */
  random?(): number;
  profiler?: { begin(name: string): void; end(): void };
}

export type Settings = HostOptions & Required<Omit<HostOptions, "profiler" | "checksum">>;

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
