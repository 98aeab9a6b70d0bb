import { ACKNOWLEDGE, HEADER_SENT_TIME, TYPE_MASK } from "../../enet/wire.ts";
import { ADDRESS_LENGTH } from "../protocol.ts";

/** A relayed datagram is a binary message that starts with the sender's and the receiver's address. */
export const RELAY_HEADER = 2 * ADDRESS_LENGTH;
/** After the addresses come the link's generation and a byte of the link's own, and then ENet's datagram. */
const ENET_START = RELAY_HEADER + 2;
/** ENet's header is this long when it has no sent time. */
const SHORT_ENET_HEADER = 2;

export function wrapRelayed(
  from: string,
  to: string,
  generation: number,
  bytes: Uint8Array,
): Uint8Array<ArrayBuffer> {
  const addresses = from + to;
  const datagram = new Uint8Array(RELAY_HEADER + 1 + bytes.length);
  for (let index = 0; index < RELAY_HEADER; index++) datagram[index] = addresses.charCodeAt(index);
  datagram[RELAY_HEADER] = generation;
  datagram.set(bytes, RELAY_HEADER + 1);
  return datagram;
}

/** Gives undefined for a datagram of an earlier or later link between the same two addresses. */
export const unwrapRelayed = (datagram: Uint8Array, generation: number): Uint8Array | undefined =>
  datagram[RELAY_HEADER] === generation % 256 ? datagram.subarray(RELAY_HEADER + 1) : undefined;

export function relayAddresses(datagram: Uint8Array): [from: string, to: string] {
  const addresses = String.fromCharCode(...datagram.subarray(0, RELAY_HEADER));
  return [addresses.slice(0, ADDRESS_LENGTH), addresses.slice(ADDRESS_LENGTH)];
}

/**
 * Whether the datagram holds only unreliable messages. ENet stamps the time on every datagram that needs an
 * acknowledgement, and puts acknowledgements before other commands.
 */
export function isUnreliable(datagram: Uint8Array): boolean {
  if (((datagram[ENET_START] ?? 0) << 8) & HEADER_SENT_TIME) return false;
  return ((datagram[ENET_START + SHORT_ENET_HEADER] ?? 0) & TYPE_MASK) !== ACKNOWLEDGE;
}
