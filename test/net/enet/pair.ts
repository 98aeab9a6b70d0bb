import type { Delivery, DisconnectReason, Host, HostOptions, Peer } from "../../../net/enet/index.ts";
import {
  seededRandom,
  SimulatedNetwork,
  type LinkConditions,
} from "../../../net/transport/simulated-link.ts";

export interface Received {
  channel: number;
  bytes: Uint8Array;
  delivery: Delivery;
  at: number;
}

/** Everything that a host's events have said. */
export function record(host: Host, clock: () => number = () => performance.now()) {
  const log = {
    connects: [] as { peer: Peer; data: number }[],
    messages: [] as Received[],
    disconnects: [] as { reason: DisconnectReason; data: number; at: number }[],
  };
  host.on("connect", (peer, data) => log.connects.push({ peer, data }));
  host.on("message", (_, channel, bytes, delivery) =>
    log.messages.push({ channel, bytes, delivery, at: clock() }),
  );
  host.on("disconnect", (_, reason, data) => log.disconnects.push({ reason, data, at: clock() }));
  return log;
}

type Options = Partial<Omit<HostOptions, "send" | "clock">>;

/** A client "a" connected to a server "b". */
export function connectedPair(
  conditions: LinkConditions & { seed?: number } = {},
  clientOptions: Options = {},
  serverOptions: Options = clientOptions,
) {
  const network = new SimulatedNetwork({ delay: 25, ...conditions });
  const client = network.host("a", { channels: 2, ...clientOptions });
  const server = network.host("b", { channels: 2, ...serverOptions });
  const atClient = record(client, () => network.now);
  const atServer = record(server, () => network.now);
  const toServer = client.connect("b");
  network.runUntil(() => atServer.connects.length > 0);
  return { network, client, server, atClient, atServer, toServer, toClient: atServer.connects[0]!.peer };
}

/** A message that starts with its number. */
export function numbered(number: number, size = 4): Uint8Array {
  const bytes = new Uint8Array(size).fill(number);
  new DataView(bytes.buffer).setUint32(0, number);
  return bytes;
}

export const numberOf = ({ bytes }: { bytes: Uint8Array }): number =>
  new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);

export function noise(size: number, seed = 1): Uint8Array {
  const random = seededRandom(seed);
  return new Uint8Array(size).map(() => random() * 256);
}

/** Far quicker than `toEqual` on megabytes. */
export const sameBytes = (a: Uint8Array | undefined, b: Uint8Array): boolean =>
  a !== undefined && Buffer.compare(a, b) === 0;
