import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import * as v from "valibot";
import { WebSocketServer, type WebSocket } from "ws";

const MAX_MESSAGE_BYTES = 1 << 17;
const MAX_STORED = 10_000;

const eventSchema = v.looseObject({
  id: v.string(),
  pubkey: v.string(),
  created_at: v.number(),
  kind: v.number(),
  tags: v.array(v.array(v.string())),
  content: v.string(),
});
const filterSchema = v.objectWithRest(
  { since: v.optional(v.number()), until: v.optional(v.number()), limit: v.optional(v.number()) },
  v.array(v.union([v.string(), v.number()])),
);
const messageSchema = v.union([
  v.tuple([v.literal("EVENT"), eventSchema]),
  v.tuple([v.literal("CLOSE"), v.string()]),
  v.tupleWithRest([v.literal("REQ"), v.string()], filterSchema),
]);

type Event = v.InferOutput<typeof eventSchema>;
type Filter = v.InferOutput<typeof filterSchema>;

const tagValues = (event: Event, name: string): unknown[] =>
  event.tags.filter(([tag]) => tag === name).map(([, value]) => value);

function matches(event: Event, filter: Filter): boolean {
  const fields: Record<string, unknown> = { ids: event.id, authors: event.pubkey, kinds: event.kind };
  const isInTime = event.created_at >= (filter.since ?? 0) && event.created_at <= (filter.until ?? Infinity);
  return Object.entries(filter).every(([name, wanted]) => {
    if (!Array.isArray(wanted)) return isInTime;
    const values = name.startsWith("#") ? tagValues(event, name.slice(1)) : [fields[name]];
    return wanted.some((value) => values.includes(value));
  });
}

function parseMessage(text: string): v.InferOutput<typeof messageSchema> | undefined {
  try {
    return v.parse(messageSchema, JSON.parse(text));
  } catch {
    return undefined;
  }
}

/**
 * As much of a Nostr relay as `connectNostr` uses, in memory, for development. It checks no signatures: clients trust
 * no relay to.
 */
export class DevelopmentRelay {
  readonly #server = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  readonly #subscriptions = new Map<WebSocket, Map<string, Filter[]>>();
  /** The latest of each author's addressable events, oldest first. */
  readonly #stored = new Map<string, Event>();

  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.#server.handleUpgrade(request, socket, head, (client) => {
      this.#subscriptions.set(client, new Map());
      client.on("message", (data) => this.#receive(client, String(data)));
      client.on("error", () => client.terminate());
      client.on("close", () => this.#subscriptions.delete(client));
    });
  }

  close(): void {
    for (const client of this.#subscriptions.keys()) client.terminate();
  }

  #receive(client: WebSocket, text: string): void {
    const reply = (...message: unknown[]): void => client.send(JSON.stringify(message));
    const message = parseMessage(text);
    if (!message) return reply("NOTICE", "invalid: this is no EVENT, REQ or CLOSE message");
    if (message[0] === "EVENT") {
      this.#publish(message[1]);
      return reply("OK", message[1].id, true, "");
    }
    if (message[0] === "CLOSE") return void this.#subscriptions.get(client)?.delete(message[1]);
    const [, id, ...filters] = message;
    for (const filter of filters) {
      const found = [...this.#stored.values()].filter((event) => matches(event, filter)).reverse();
      for (const event of found.slice(0, filter.limit)) reply("EVENT", id, event);
    }
    reply("EOSE", id);
    this.#subscriptions.get(client)?.set(id, filters);
  }

  #publish(event: Event): void {
    const isAddressable = event.kind >= 30_000 && event.kind < 40_000;
    if (isAddressable) {
      const key = JSON.stringify([event.kind, event.pubkey, tagValues(event, "d")[0]]);
      if ((this.#stored.get(key)?.created_at ?? -1) > event.created_at) return;
      this.#stored.delete(key);
      this.#stored.set(key, event);
      if (this.#stored.size > MAX_STORED) this.#stored.delete(this.#stored.keys().next().value!);
    }
    for (const [client, subscriptions] of this.#subscriptions) {
      for (const [id, filters] of subscriptions) {
        if (filters.some((filter) => matches(event, filter)))
          client.send(JSON.stringify(["EVENT", id, event]));
      }
    }
  }
}
