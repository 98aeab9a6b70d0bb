import type { IncomingMessage } from "node:http";
import { isIP, isIPv6 } from "node:net";

/** Each trusted proxy appends the address that it saw; whatever comes before those is the client's own claim. */
export function addressOf(request: IncomingMessage, trustedProxies: number): string {
  const hops = String(request.headers["x-forwarded-for"] ?? "").split(",");
  const forwarded = trustedProxies > 0 ? hops.at(-trustedProxies)?.trim() : undefined;
  const address = (forwarded && isIP(forwarded) ? forwarded : (request.socket.remoteAddress ?? "")).replace(
    /^::ffff:(?=\d+\.)/,
    "",
  );
  return isIPv6(address) ? subscriberOf(address) : address;
}

/** One IPv6 subscriber has a whole /64. */
function subscriberOf(address: string): string {
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(":")}::/64`;
}

const PRIVATE_IPV4 = /^(10|192\.168|172\.(1[6-9]|2\d|3[01])|169\.254)\./;

/**
 * Equal for players on one network. Those behind one router share its public address, or an IPv6 /64. Where the
 * server is on their own network it sees their private addresses, which are taken to share a /24.
 */
export const networkOf = (address: string): string =>
  PRIVATE_IPV4.test(address) ? address.replace(/\d+$/, "0/24") : address;
