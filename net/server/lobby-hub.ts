import { createHash } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer, type WebSocket } from "ws";
import { MAX_MACHINES } from "../lobby/protocol.ts";
import { TokenBucket } from "../lobby/relay/token-bucket.ts";
import { DirectoryService } from "../lobby/service/directory-service.ts";
import { addressOf, networkOf } from "./client-address.ts";
import { closeSocket, GuardedSocket, type SocketContext, type Visitor } from "./guarded-socket.ts";
import { checkIceOptions, iceServersFor, turnLifetime, type IceOptions } from "./ice-servers.ts";
import { resolveLimits, type ServerLimits } from "./limits.ts";
import type { Log } from "./log.ts";
import { Metrics } from "./metrics.ts";
import { isOriginAllowed, normalizeOrigins } from "./origins.ts";
import { connectRedisBus } from "./redis-bus.ts";
import { serverClock as clock } from "./server-clock.ts";

/** The settings of a lobby server, apart from its port. */
export interface LobbyHubOptions extends IceOptions {
  /** The origins whose pages may connect. All, if there are none. */
  origins?: string[];
  /** How many proxies in front of the server append to X-Forwarded-For. */
  trustedProxies?: number;
  /** Instances that are given the same Redis URL act as one. */
  redis?: string;
  /** The limits to change from their defaults. */
  limits?: Partial<ServerLimits>;
  /** Where to report what happens, such as `jsonLog()`. Nowhere by default. */
  log?: Log;
}

/** The lobby server without a port, for an HTTP server of your own. */
export interface LobbyHub {
  /** Call from the HTTP server's "upgrade" event. */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  /** The gauges and counters, in Prometheus's text format. */
  metrics(): string;
  /** Tells clients to reconnect. Their games go on. */
  close(): Promise<void>;
}

const SERVICE_RESTART = 1012;
const TRY_AGAIN_LATER = 1013;
const SWEEP_EVERY = 5000;

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
const shortHash = (text: string): string => digest(text).toString("base64url", 0, 9);

/**
 * The lobby server's sockets, for an HTTP server that you already have.
 *
 * @example
 * const hub = await createLobbyHub();
 * createServer().on("upgrade", hub.handleUpgrade).listen(8080);
 */
export async function createLobbyHub(options: LobbyHubOptions = {}): Promise<LobbyHub> {
  const { log = () => {}, trustedProxies = 0 } = options;
  const limits = resolveLimits(options.limits);
  const origins = normalizeOrigins(options.origins ?? []);
  checkIceOptions(options);

  const metrics = new Metrics();
  const bus = options.redis ? await connectRedisBus(options.redis, log) : undefined;
  const service = new DirectoryService({
    clock,
    bus,
    digest,
    limits,
    welcome: () => ({
      iceServers: iceServersFor(options),
      relay: limits.relayBytesPerSecond > 0,
      relayRate: limits.relayBytesPerSecond,
    }),
    observe(event, { id, game, version }) {
      metrics.count("lobby_events_total", event);
      log(event === "joined" ? "debug" : "info", `lobby-${event}`, { lobby: id, game, version });
    },
  });
  const context: SocketContext = { clock, service, limits, metrics, log };
  const upgrader = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: limits.messageBytes,
  });
  const sockets = new Map<WebSocket, GuardedSocket>();
  const visitors = new Map<string, Visitor>();
  let isClosed = false;

  const timers = [
    setInterval(() => {
      for (const guarded of sockets.values()) guarded.checkAlive();
      for (const { address, connections, guesses } of visitors.values()) {
        if (connections === 0 && guesses.isFull) visitors.delete(address);
      }
    }, SWEEP_EVERY),
  ];
  if (options.turn) {
    const renew = () => {
      for (const guarded of sockets.values())
        if (guarded.client.state === "ready")
          guarded.send({ type: "ice", iceServers: iceServersFor(options) });
    };
    timers.push(setInterval(renew, Math.min(turnLifetime(options) * 500, 2 ** 30)));
  }

  // The HTTP server is what keeps the process alive.
  for (const timer of timers) timer.unref();

  // A socket's allowance grows with its links, which one person can add at will. This bounds them all.
  const relayBytesPerAddress =
    limits.relayBytesPerSecond * Math.max(limits.connectionsPerAddress, MAX_MACHINES);

  function visitorAt(address: string): Visitor {
    const visitor = visitors.get(address) ?? {
      address,
      source: shortHash(`source ${address}`),
      network: shortHash(`network ${networkOf(address)}`),
      connections: 0,
      guesses: new TokenBucket(clock, limits.guessesPerMinute / 60, limits.guessesPerMinute),
      relayBytes: new TokenBucket(clock, relayBytesPerAddress, relayBytesPerAddress),
    };
    visitors.set(address, visitor);
    return visitor;
  }

  function accept(socket: WebSocket, visitor: Visitor): void {
    const excess =
      (sockets.size >= limits.connections && `${limits.connections} connections in all`) ||
      (visitor.connections >= limits.connectionsPerAddress &&
        `${limits.connectionsPerAddress} connections for one address`);
    if (excess) {
      // Said over the socket, because a page cannot read the status of a refused upgrade.
      metrics.count("refusals_total", "limit");
      socket.on("error", () => {}).send(JSON.stringify({ type: "error", reason: "limit", detail: excess }));
      return closeSocket(socket, TRY_AGAIN_LATER, excess);
    }
    const guarded = new GuardedSocket(socket, visitor, context);
    metrics.count("connections_total");
    sockets.set(socket, guarded);
    visitor.connections++;
    socket.on("close", () => {
      service.disconnect(guarded.client);
      sockets.delete(socket);
      visitor.connections--;
    });
  }

  return {
    handleUpgrade(request, socket, head) {
      if (isClosed) return refuseUpgrade(socket, "503 Service Unavailable");
      const address = addressOf(request, trustedProxies);
      const { origin } = request.headers;
      // Programs other than browsers send no origin, and could send any.
      if (origin === undefined || isOriginAllowed(origin, origins)) {
        return upgrader.handleUpgrade(request, socket, head, (upgraded) =>
          accept(upgraded, visitorAt(address)),
        );
      }
      metrics.count("refusals_total", "origin");
      log("warn", "origin-refused", { address, origin: origin.slice(0, 200) });
      refuseUpgrade(socket, "403 Forbidden");
    },
    metrics: () =>
      metrics.print({
        connections: sockets.size,
        ...service.counts,
        ...(bus && { redis_up: Number(bus.isUp) }),
      }),
    async close() {
      if (isClosed) return;
      isClosed = true;
      timers.forEach(clearInterval);
      await Promise.allSettled(
        [...sockets.keys()].map((socket) => {
          closeSocket(socket, SERVICE_RESTART, "the server is shutting down");
          return once(socket, "close");
        }),
      );
      service.close();
      await bus?.close();
    },
  };
}

function refuseUpgrade(socket: Duplex, status: string): void {
  socket
    .on("error", () => {})
    .end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => socket.destroy());
}
