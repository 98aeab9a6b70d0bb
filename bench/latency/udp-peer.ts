// Our side of the UDP comparison. It takes the same orders as the C peer, and reports in the same lines.
import { createInterface } from "node:readline";
import type { Peer } from "../../net/enet/index.ts";
import { UdpHost } from "../../net/transport/udp.ts";
import { inspect, patterned } from "../../test/net/enet/libenet/patterned.ts";
import { ticks } from "./ticks.ts";
import { monotonicNow as now } from "./tun-link.ts";

const host = await UdpHost.open({ channels: 2, port: 0, bind: process.argv[2] });
let peer: Peer;
host.on("connect", (connected, data) => console.log(`connect ${data} ${(peer = connected).channels}`));
host.on("message", (_, channel, bytes, delivery) => {
  const { number, size, isIntact, at } = inspect(channel, bytes, delivery, now());
  console.log(`message ${channel} ${delivery} ${number} ${size} ${Number(isIntact)} ${at}`);
});
console.log(`listening ${host.port}`);

for await (const line of createInterface({ input: process.stdin })) {
  const [order, ...words] = line.split(" ");
  const [a, b, c, d] = words.map(Number) as [number, number, number, number];
  if (order === "connect") host.connect(`${words[0]}:${b}`);
  if (order === "send") peer!.send(a, patterned(0, d));
  if (order === "stream") {
    void ticks(b, d, (number) => {
      const at = now();
      peer.send(a, patterned(number, c));
      console.log(`sent ${at}`);
    });
  }
}
host.close();
