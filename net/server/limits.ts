/** What a lobby server allows. A network address is an IPv4 address or an IPv6 /64. */
export interface ServerLimits {
  /** Open sockets on this instance; 20,000 by default. Further ones are refused with `limit`. */
  connections: number;
  /** Open sockets from one network address; 200 by default. */
  connectionsPerAddress: number;
  /** Lobbies on all instances together; 10,000 by default. */
  lobbies: number;
  /** Lobbies hosted from one network address; 20 by default. */
  lobbiesPerAddress: number;
  /** The size of one request; 16,384 by default. A larger one closes its socket. */
  messageBytes: number;
  /** Requests and signals from one socket, which may save up ten seconds' worth; 100 by default. More close it. */
  messagesPerSecond: number;
  /** Unknown codes, tries at a password and new lobbies from one network address; 120 by default. */
  guessesPerMinute: number;
  /**
   * What the relay carries from one machine to another; 524,288 by default. A host has this much for each guest.
   * Beyond it datagrams are dropped, unreliable ones first. 0 turns the relay off.
   */
  relayBytesPerSecond: number;
  /** What may wait for a client that reads slowly, before it is dropped; 1,048,576 by default. */
  backlogBytes: number;
}

export const defaultLimits: ServerLimits = {
  connections: 20_000,
  connectionsPerAddress: 200,
  lobbies: 10_000,
  lobbiesPerAddress: 20,
  messageBytes: 16_384,
  messagesPerSecond: 100,
  guessesPerMinute: 120,
  relayBytesPerSecond: 524_288,
  backlogBytes: 1_048_576,
};

/** A new host answers up to 63 guests at once, each with a dozen signals. */
export const MESSAGE_BURST = 10;

export function resolveLimits(chosen: Partial<ServerLimits> = {}): ServerLimits {
  const limits = { ...defaultLimits };
  for (const [name, value] of Object.entries(chosen) as [keyof ServerLimits, number | undefined][]) {
    if (value === undefined) continue;
    if (!Object.hasOwn(limits, name))
      throw new RangeError(`There is no limit "${name}". Choose from: ${Object.keys(limits).join(", ")}`);
    const least = name === "relayBytesPerSecond" ? 0 : 1;
    if (!Number.isInteger(value) || value < least)
      throw new RangeError(`limits.${name} must be a whole number of at least ${least}, not ${value}`);
    limits[name] = value;
  }
  return limits;
}
