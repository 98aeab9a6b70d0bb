// The processor time that the protocol takes for each message, as a host's peers grow in number.
import { Host } from "../../net/enet/index.ts";
import { median, report } from "../report.ts";

const MESSAGES = 16_000;
/** Many short rounds in turn, so that whatever else the machine does falls on both alike. */
const ROUNDS = 31;
const TICK = 1000 / 60;

/** Each client sends the server a reliable message a tick and gets it back. Only the server is timed. */
function star(count: number, servicesEachDatagram: boolean) {
  let now = 0;
  let echoed = 0;
  let toServer: [string, Uint8Array][] = [];
  const toClients: [string, Uint8Array][] = [];
  const clock = () => now;
  const server = new Host({ channels: 2, clock, send: (to, datagram) => toClients.push([to, datagram]) });
  server.on("message", (peer, channel, bytes) => peer.send(channel, bytes));
  const clients = new Map<string, Host>();
  for (let index = 0; index < count; index++) {
    const address = `client ${index}`;
    const client = new Host({
      channels: 2,
      clock,
      send: (_, datagram) => toServer.push([address, datagram]),
    });
    client.on("message", () => echoed++);
    client.connect("server");
    clients.set(address, client);
  }

  const message = new Uint8Array(100);
  function tick(): number {
    now += TICK;
    for (const [to, datagram] of toClients.splice(0)) clients.get(to)!.receive("server", datagram);
    for (const client of clients.values()) {
      client.broadcast(0, message);
      client.service();
    }
    const start = performance.now();
    for (const [from, datagram] of toServer) {
      server.receive(from, datagram);
      if (servicesEachDatagram) server.service();
    }
    server.service();
    toServer = [];
    return performance.now() - start;
  }

  /** Microseconds for each message received and echoed. */
  return () => {
    let time = 0;
    for (echoed = 0; echoed < MESSAGES;) time += tick();
    return (time / echoed) * 1000;
  };
}

for (const servicesEachDatagram of [false, true]) {
  const runs = [star(32, servicesEachDatagram), star(320, servicesEachDatagram)];
  const rounds = Array.from({ length: ROUNDS }, () => runs.map((run) => run()));
  const [few, many] = [0, 1].map((index) => median(rounds.map((round) => round[index]!))) as [number, number];
  report({
    measure: `Cost of a message at 320 peers against 32, serviced once a ${servicesEachDatagram ? "datagram" : "tick"}`,
    ours: `${many.toFixed(2)} µs`,
    peer: `${few.toFixed(2)} µs`,
    result: `${(many / few).toFixed(2)}×`,
    target: "at most 1.5×",
    met: many / few <= 1.5,
  });
}
