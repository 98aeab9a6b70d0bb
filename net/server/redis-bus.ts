import { isIP } from "node:net";
import { decodeValue, encodeValue } from "../codec/index.ts";
import type { Bus, BusMessage } from "../lobby/service/bus.ts";
import { newInstanceName } from "../lobby/service/cluster.ts";
import type { Log } from "./log.ts";

export interface RedisBus extends Bus {
  close(): Promise<void>;
}

const PREFIX = "paddock:1:";
const EVERYONE = "all";
const RETRY_DELAY = 250;
const CHECK_EVERY = 1000;
/** Fewer checks than it takes the other instances to give this one up. */
const DOWN_AFTER = 3;
/** Leaves a slow connection, or one that is being made, the time to come through. */
const REPLACE_AFTER = 6;
const START_TIMEOUT = 5000;
/** A Redis that has stopped reading must not fill the server's memory. */
const MAX_QUEUED_COMMANDS = 20_000;

/** The cause of a failure to start, in words for whoever runs the server. */
export class RedisError extends Error {}

/** Hosted Redis services choose the certificate, and the database, by the TLS server name. */
function tlsOptions({ protocol, hostname }: URL): { tls: true; servername?: string } | undefined {
  if (protocol !== "rediss:") return undefined;
  const isAddress = hostname.startsWith("[") || isIP(hostname);
  return { tls: true, servername: isAddress ? undefined : hostname };
}

const timeout = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds).unref());

/** Joins the instances that use one Redis. Only its channels are used, so a restart of Redis loses nothing. */
export async function connectRedisBus(url: string, log: Log): Promise<RedisBus> {
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    throw new RangeError("The Redis URL must look like redis://HOST:PORT");
  const { createClient } = await import("@redis/client").catch(() => {
    throw new RedisError("Redis needs its client: npm install @redis/client");
  });
  // The URL may hold a password, so only its host is ever logged.
  const { host, pathname } = new URL(url);
  // Channels are common to all of a Redis's databases, but people expect those to keep deployments apart.
  const channel = (name: string) => `${PREFIX}${pathname.slice(1) || 0}:${name}`;
  const instance = newInstanceName();
  let hasStarted = false;
  let isUp = false;
  let checksSinceEcho = 0;
  let receive: (message: BusMessage) => void = () => {};
  let lastPublished: Promise<unknown> = Promise.resolve();

  function openClients() {
    const publisher = createClient({
      url,
      disableOfflineQueue: true,
      commandsQueueMaxLength: MAX_QUEUED_COMMANDS,
      socket: {
        ...tlsOptions(new URL(url)),
        reconnectStrategy: (_tries, cause) => (hasStarted ? RETRY_DELAY : cause),
      },
    });
    const subscriber = publisher.duplicate();
    const both = [publisher, subscriber];
    async function connect(): Promise<void> {
      await Promise.all(both.map((client) => client.on("error", noteState).on("ready", noteState).connect()));
      await subscriber.subscribe([channel(EVERYONE), channel(instance)], onMessage, true);
    }
    const destroy = () => both.forEach((client) => client.isOpen && client.destroy());
    return { publisher, subscriber, connected: connect(), destroy };
  }

  function noteState(): void {
    const works = clients.publisher.isReady && clients.subscriber.isReady && checksSinceEcho <= DOWN_AFTER;
    if (isUp === works) return;
    isUp = works;
    log(isUp ? "info" : "warn", isUp ? "redis-connected" : "redis-lost", { redis: host });
  }

  function onMessage(bytes: Buffer): void {
    if (bytes.length === 0) {
      checksSinceEcho = 0;
      return noteState();
    }
    try {
      receive(decodeValue(bytes) as BusMessage);
    } catch (error) {
      log("warn", "redis-message-ignored", { error: (error as Error).message });
    }
  }

  /** What is lost shows as a gap in the gossip's sequence, and is asked for again. */
  function publish(to: string, bytes: Buffer): void {
    if (clients.publisher.isReady)
      lastPublished = clients.publisher.publish(channel(to), bytes).catch(() => {});
  }

  /** A connection can die with no FIN or RST. An empty message to this instance goes through both, and so tests both. */
  function check(): void {
    if (++checksSinceEcho % REPLACE_AFTER === 0) {
      clients.destroy();
      clients = openClients();
      // The next checks find out.
      clients.connected.catch(() => {});
    }
    noteState();
    publish(instance, Buffer.alloc(0));
  }

  let clients = openClients();
  try {
    await Promise.race([clients.connected, timeout(START_TIMEOUT).then(() => Promise.reject(new Error()))]);
  } catch (cause) {
    clients.destroy();
    const words = (cause as Error).message || "no answer";
    throw new RedisError(`Redis at ${host} cannot be used: ${words}`, { cause });
  }
  hasStarted = true;
  const checker = setInterval(check, CHECK_EVERY).unref();

  return {
    instance,
    get isUp() {
      return isUp;
    },
    listen: (listener) => (receive = listener),
    send: (to, message) => publish(to ?? EVERYONE, Buffer.from(encodeValue(message).buffer)),
    async close() {
      clearInterval(checker);
      await Promise.race([lastPublished, timeout(1000)]);
      clients.destroy();
    },
  };
}
