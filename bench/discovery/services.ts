// Runs at one end of the link: the file server, the relay, and the hosts that fill the list.
import { createServer } from "node:http";
import sirv from "sirv";
import { connectNostr } from "../../net/index.ts";
import { startNostrRelay } from "../../test/support/nostr-relay.ts";
import { startRelayProxy } from "../../test/support/relay-proxy.ts";

const [folder, host, port, delay] = process.argv.slice(2) as [string, string, string, string];
const LOBBIES_A_CONNECTION = 20;

createServer(sirv(folder, { gzip: true })).listen(Number(port), host);
const relay = await startNostrRelay({ host, matchesTags: true });
const counts = new Map<string, number>();

const services = {
  relay: async () => relay.url,
  /** An address that is as far from the relay as the link's other end. It counts the events sent to it. */
  async distantRelay() {
    const proxy = await startRelayProxy(relay.url, {
      delay: Number(delay),
      fromClient(message, { toRelay }) {
        if (message[0] === "EVENT") counts.set(proxy.url, (counts.get(proxy.url) ?? 0) + 1);
        toRelay(message);
      },
    });
    return proxy.url;
  },
  eventsSentTo: async (url: string) => counts.get(url) ?? 0,
  async openLobbies(game: string, count: number) {
    const relays = [await services.distantRelay()];
    for (let opened = 0; opened < count; opened += LOBBIES_A_CONNECTION) {
      const lobbies = await connectNostr({ relays, game, version: "1", webRtc: false });
      const names = Array.from({ length: LOBBIES_A_CONNECTION }, (_, index) => `Lobby ${opened + index}`);
      await Promise.all(names.map((name) => lobbies.host({ name })));
    }
  },
};

export type Services = typeof services;

process.on("message", async ([name, ...args]: [keyof Services, never, never]) =>
  process.send!([await services[name](...args)]),
);
process.send!([]);
