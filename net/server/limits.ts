export interface ServerLimits {
  connections: number;
  connectionsPerAddress: number;
  lobbies: number;
  lobbiesPerAddress: number;
  messageBytes: number;
  /** For one connection, which may save up `MESSAGE_BURST` seconds' worth. Relayed datagrams do not count. */
  messagesPerSecond: number;
  /** For one address: unknown codes, tries at a password, and new lobbies. */
  guessesPerMinute: number;
  /** What one connection may send through the relay. 0 turns the relay off. */
  relayBytesPerSecond: number;
  /** What may wait for a client that reads slowly, before it is dropped. */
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
  relayBytesPerSecond: 262_144,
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
