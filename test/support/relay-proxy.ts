import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { WebSocket, WebSocketServer } from "ws";

// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Message = any[];

export interface Ends {
  toRelay(message: Message): void;
  toClient(message: Message | string): void;
}

export interface Misbehaviour {
  /** Milliseconds each way. */
  delay?: number;
  /** Takes the place of passing a client's message on. */
  fromClient?(message: Message, ends: Ends): void;
  /** Takes the place of passing the relay's message on. */
  fromRelay?(message: Message, ends: Ends): void;
}

/** Stands between clients and a relay, on loopback, and does to their messages what it is told. */
export async function startRelayProxy(relayUrl: string, misbehaviour: Misbehaviour = {}) {
  const timers = new Set<NodeJS.Timeout>();
  const later = (task: () => void, trips = 1) => {
    if (!misbehaviour.delay) return task();
    const timer = setTimeout(() => timers.delete(timer) && task(), trips * misbehaviour.delay);
    timers.add(timer);
  };
  const server = new WebSocketServer({
    port: 0,
    host: "127.0.0.1",
    // Opening takes a round trip for TCP and one for the upgrade.
    verifyClient: (_, accept) => later(() => accept(true), 4),
  });
  server.on("connection", (client) => {
    const relay = new WebSocket(relayUrl);
    const opened = once(relay, "open");
    opened.catch(() => {});
    const ends: Ends = {
      toRelay: (message) =>
        later(
          () =>
            void opened.then(
              () => relay.send(JSON.stringify(message)),
              () => {},
            ),
        ),
      toClient: (message) =>
        later(() => client.send(typeof message === "string" ? message : JSON.stringify(message))),
    };
    client.on("message", (data) => (misbehaviour.fromClient ?? ends.toRelay)(JSON.parse(String(data)), ends));
    relay.on("message", (data) => {
      if (misbehaviour.fromRelay) misbehaviour.fromRelay(JSON.parse(String(data)), ends);
      else ends.toClient(String(data));
    });
    client.on("error", () => {}).on("close", () => later(() => relay.terminate()));
    relay.on("error", () => {}).on("close", () => client.terminate());
  });
  await once(server, "listening");
  return {
    url: `ws://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      for (const timer of timers) clearTimeout(timer);
      timers.clear();
      misbehaviour.delay = 0;
      for (const client of server.clients) client.terminate();
      server.close();
    },
  };
}
