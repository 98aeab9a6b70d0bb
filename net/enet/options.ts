import { MAX_CHANNELS, MAX_MTU, MAX_UINT32, MIN_MTU, NO_PEER } from "./wire.ts";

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

export type Settings = Required<Omit<HostOptions, "profiler">> & Pick<HostOptions, "profiler">;

const MIB = 1024 * 1024;

export function checkInteger(name: string, value: number, min = 0, max = MAX_UINT32): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
}

export function resolveOptions(options: HostOptions): Settings {
  if (typeof options?.send !== "function")
    throw new TypeError("A Host needs a send(address, datagram) option");
  const integer = (name: keyof HostOptions, fallback: number, min?: number, max?: number): number =>
    checkInteger(name, (options[name] as number | undefined) ?? fallback, min, max);
  const maxMessageSize = integer("maxMessageSize", 32 * MIB, 1, 1024 * MIB);
  return {
    ...options,
    channels: checkInteger("channels", options.channels, 1, MAX_CHANNELS),
    clock: options.clock ?? (() => performance.now()),
    canSend: options.canSend ?? (() => true),
    random: options.random ?? Math.random,
    checksum: options.checksum ?? false,
    maxPeers: integer("maxPeers", NO_PEER, 1, NO_PEER),
    maxPeersPerAddress: integer("maxPeersPerAddress", NO_PEER, 0, NO_PEER),
    mtu: integer("mtu", 1392, MIN_MTU, MAX_MTU),
    maxMessageSize,
    maxQueuedBytes: integer("maxQueuedBytes", Math.max(64 * MIB, maxMessageSize), 1),
    maxIncomingBytes: integer("maxIncomingBytes", Math.max(4 * MIB, 2 * maxMessageSize), 64 * 1024),
    incomingBandwidth: integer("incomingBandwidth", 0),
    outgoingBandwidth: integer("outgoingBandwidth", 0),
    repeatBandwidth: integer("repeatBandwidth", 24_000),
  };
}
