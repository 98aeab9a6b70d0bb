import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { EventRepository, LogLevel, type Event, type Filter } from "@nostr-relay/common";
import { NostrRelay } from "@nostr-relay/core";
import { Validator } from "@nostr-relay/validator";
import { WebSocketServer } from "ws";

const DEFAULT_LIMIT = 100;
const MAX_LIMIT = 1000;

const hasTags = (event: Event, filter: Filter) =>
  Object.entries(filter).every(
    ([name, values]) =>
      !name.startsWith("#") || event.tags.some((tag) => tag[0] === name[1] && values.includes(tag[1])),
  );

/** Storage is the one part of the relay that is ours: its SQLite module takes minutes to compile. */
class MemoryRepository extends EventRepository {
  readonly events = new Map<string, Event>();

  isSearchSupported = () => false;

  upsert(event: Event) {
    const name = event.tags.find(([tag]) => tag === "d")?.[1];
    const key = event.kind >= 30_000 ? `${event.kind} ${event.pubkey} ${name}` : event.id;
    const isDuplicate = (this.events.get(key)?.created_at ?? -1) >= event.created_at;
    if (!isDuplicate) this.events.set(key, event);
    return { isDuplicate };
  }

  find(filter: Filter) {
    const { ids, authors, kinds, since = 0, limit = DEFAULT_LIMIT } = filter;
    return [...this.events.values()]
      .filter((event) => (ids?.includes(event.id) ?? true) && (authors?.includes(event.pubkey) ?? true))
      .filter(
        (event) =>
          (kinds?.includes(event.kind) ?? true) && event.created_at >= since && hasTags(event, filter),
      )
      .sort((one, other) => other.created_at - one.created_at)
      .slice(0, Math.min(limit, MAX_LIMIT));
  }

  async destroy() {}
}

export interface TestRelayOptions {
  port?: number;
  host?: string;
  /** Refuses an event with these words. */
  refuse?(event: Event): string | undefined;
  /** @nostr-relay/core sends each new event to all who subscribe to its kind. True holds it to their tags too. */
  matchesTags?: boolean;
}

/** A real relay, @nostr-relay/core, on loopback. */
export async function startNostrRelay({
  port = 0,
  host = "127.0.0.1",
  refuse,
  matchesTags,
}: TestRelayOptions = {}) {
  const repository = new MemoryRepository();
  const relay = new NostrRelay(repository, { logLevel: LogLevel.ERROR });
  relay.register({
    beforeHandleEvent(event) {
      const message = refuse?.(event);
      return { canHandle: !message, message };
    },
  });
  const validator = new Validator();
  /** Every event that clients have sent. */
  const published: Event[] = [];
  const server = new WebSocketServer({ port, host });
  server.on("connection", (socket) => {
    const filters = new Map<string, Filter[]>();
    const client = {
      get readyState() {
        return socket.readyState;
      },
      send(text: string) {
        const [type, id, event] = matchesTags ? JSON.parse(text) : [];
        if (type !== "EVENT" || filters.get(id)?.some((filter) => hasTags(event, filter))) socket.send(text);
      },
    };
    relay.handleConnection(client);
    socket.on("message", async (data) => {
      try {
        const message = await validator.validateIncomingMessage(String(data));
        if (message[0] === "EVENT") published.push(message[1]);
        if (message[0] === "REQ") filters.set(message[1], message.slice(2) as Filter[]);
        await relay.handleMessage(client, message);
      } catch (error) {
        socket.send(JSON.stringify(["NOTICE", (error as Error).message]));
      }
    });
    socket.on("error", () => {});
    socket.on("close", () => relay.handleDisconnect(client));
  });
  await once(server, "listening");
  const address = server.address() as AddressInfo;
  return {
    url: `ws://${host}:${address.port}/`,
    port: address.port,
    published,
    stored: repository.events,
    /** Stores and passes on an event with no look at its signature, as a dishonest relay would. */
    async plant(event: Event) {
      repository.upsert(event);
      await relay.broadcast(event);
    },
    async close() {
      for (const socket of server.clients) socket.terminate();
      await new Promise((resolve) => server.close(resolve));
      await relay.destroy();
    },
  };
}

export type TestRelay = Awaited<ReturnType<typeof startNostrRelay>>;
