import { SimulatedNetwork } from "../../net/transport/simulated-link.ts";
import { CLEAN, MESSAGE_SIZE, RATE } from "./method.ts";
import { limitsOf, passesAt, type Outage } from "./trace.ts";

/** Two hosts send each other `count` reliable messages in virtual time, each direction under its own trace. */
export function simulatedStream(count: number, traces: readonly (readonly Outage[])[]) {
  const network = new SimulatedNetwork({ delay: CLEAN.delay });
  const hosts = ["0", "1"].map((address) => network.host(address, { channels: 1 }));
  hosts[0]!.connect("1");
  network.runUntil(() => hosts.every(({ peers }) => peers.length > 0));
  const start = network.now;
  const elapsed = () => network.now - start;
  let bytes = 0;
  network.conditions.filter = (from, _, datagram) => {
    bytes += datagram.length;
    return passesAt(traces[Number(from)]!, elapsed()) === elapsed();
  };

  const sentAt: number[] = [];
  const times: number[] = [];
  for (const host of hosts) {
    let received = 0;
    host.on("message", () => times.push(elapsed() - sentAt[received++]!));
  }
  while (sentAt.length < count) {
    sentAt.push(elapsed());
    for (const host of hosts) host.broadcast(0, new Uint8Array(MESSAGE_SIZE));
    network.run(Math.round((sentAt.length * 1000) / RATE) - elapsed());
  }
  network.runUntil(() => times.length === 2 * count);
  const limits = traces.flatMap((trace) => limitsOf(trace, sentAt, CLEAN.delay));
  return { times, limits, payloadBytes: bytes / (2 * count) };
}
