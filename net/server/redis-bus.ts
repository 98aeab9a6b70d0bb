import { decodeValue, encodeValue } from "../codec/index.ts";
import type { Bus, BusMessage } from "../lobby/service/cluster.ts";
import type { Log } from "./log.ts";

export interface RedisBus extends Bus {
  close(): Promise<void>;
}

const PREFIX = "paddock:1:";
const EVERYONE = "all";
const RETRY_DELAY = 250;
/** A Redis that has stopped reading must not fill the server's memory. */
const MAX_QUEUED_COMMANDS = 20_000;

/** The cause of a failure to start, in words for whoever runs the server. */
export class RedisError extends Error {}

/** Joins the instances that use one Redis. Only its channels are used, so a restart of Redis loses nothing. */
export async function connectRedisBus(url: string, log: Log): Promise<RedisBus> {
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    throw new RangeError("The Redis URL must look like redis://HOST:PORT");
  const { createClient } = await import("@redis/client").catch(() => {
    throw new RedisError("Redis needs its client: npm install @redis/client");
  });
  // The URL may hold a password.
  const { host, pathname } = new URL(url);
  // Channels are common to all of a Redis's databases, but people expect those to keep deployments apart.
  const channel = (name: string) => `${PREFIX}${pathname.slice(1) || 0}:${name}`;
  let hasStarted = false;
  let isUp = false;
  let receive: (message: BusMessage) => void = () => {};

  const publisher = createClient({
    url,
    disableOfflineQueue: true,
    commandsQueueMaxLength: MAX_QUEUED_COMMANDS,
    // A connection that dies without a word is noticed when its pings stop coming back.
    pingInterval: 1000,
    socket: { socketTimeout: 5000, reconnectStrategy: (_tries, cause) => (hasStarted ? RETRY_DELAY : cause) },
  });
  const subscriber = publisher.duplicate();
  const clients = [publisher, subscriber];
  const noteState = () => {
    if (isUp === clients.every((client) => client.isReady)) return;
    isUp = !isUp;
    log(isUp ? "info" : "warn", isUp ? "redis-connected" : "redis-lost", { redis: host });
  };
  const onMessage = (bytes: Buffer) => {
    try {
      receive(decodeValue(bytes) as BusMessage);
    } catch (error) {
      log("warn", "redis-message-ignored", { error: (error as Error).message });
    }
  };
  const destroy = () => clients.forEach((client) => client.isOpen && client.destroy());
  const instance = crypto.randomUUID();

  try {
    for (const client of clients) await client.on("error", noteState).on("ready", noteState).connect();
    await subscriber.subscribe([channel(EVERYONE), channel(instance)], onMessage, true);
  } catch (cause) {
    destroy();
    throw new RedisError(`Redis at ${host} cannot be used: ${(cause as Error).message || "no answer"}`, {
      cause,
    });
  }
  hasStarted = true;

  let lastPublished: Promise<unknown> = Promise.resolve();
  return {
    instance,
    get isUp() {
      return isUp;
    },
    listen: (listener) => (receive = listener),
    send(to, message) {
      // What is lost shows as a gap in the sequence, and is asked for again.
      if (publisher.isReady)
        lastPublished = publisher
          .publish(channel(to ?? EVERYONE), Buffer.from(encodeValue(message).buffer))
          .catch(() => {});
    },
    async close() {
      await Promise.race([lastPublished, new Promise((resolve) => setTimeout(resolve, 1000).unref())]);
      destroy();
    },
  };
}
