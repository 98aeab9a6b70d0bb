import type { RawData, WebSocket } from "ws";
import { RELAY_HEADER, type ServerMessage } from "../lobby/protocol.ts";
import type { Caller, Client } from "../lobby/service/client.ts";
import type { DirectoryService } from "../lobby/service/directory-service.ts";
import { MESSAGE_BURST, type ServerLimits } from "./limits.ts";
import type { Log } from "./log.ts";
import type { Metrics } from "./metrics.ts";
import { parseClientMessage } from "./schema.ts";
import { TokenBucket } from "./token-bucket.ts";

export interface SocketContext {
  service: DirectoryService;
  limits: ServerLimits;
  metrics: Metrics;
  log: Log;
}

/** What the connections from one network address share. */
export interface Visitor {
  address: string;
  source: string;
  connections: number;
  guesses: TokenBucket;
}

const POLICY_VIOLATION = 1008;
const INTERNAL_ERROR = 1011;
const HELLO_TIMEOUT = 10_000;
const PING_AFTER = 30_000;
const DEAD_AFTER = 60_000;
/** ENet's largest datagram and the link's own two bytes. */
const MAX_RELAY_FRAME = RELAY_HEADER + 4098;
/** A datagram costs the server about as much as this many bytes do, however small it is. */
const DATAGRAM_COST = 64;
/** A sender that ignores its losses and goes this many times over the relay's limit is dropped. */
const RELAY_TOLERANCE = 8;

/** One client's WebSocket, held to the server's limits in both directions. */
export class GuardedSocket implements Caller {
  readonly client: Client;
  readonly #socket: WebSocket;
  readonly #context: SocketContext;
  readonly #visitor: Visitor;
  readonly #messages: TokenBucket;
  readonly #openedAt = Date.now();
  #relay: { allowed: TokenBucket; tolerated: TokenBucket; warnedAt: number } | undefined;

  constructor(socket: WebSocket, visitor: Visitor, context: SocketContext) {
    const { messagesPerSecond } = context.limits;
    this.#socket = socket;
    this.#visitor = visitor;
    this.#context = context;
    this.#messages = new TokenBucket(messagesPerSecond, messagesPerSecond * MESSAGE_BURST);
    this.client = context.service.connect(this);
    socket.on("message", (data, isBinary) => this.#receive(data, isBinary));
    // ws has sent its own close frame, for a message that is too large or not WebSocket.
    socket.on("error", (error) => this.#drop("protocol", error.message));
  }

  get source(): string {
    return this.#visitor.source;
  }

  spendGuess(cost: number): boolean {
    return this.#visitor.guesses.tokens >= 1 && this.#visitor.guesses.take(cost);
  }

  send(message: ServerMessage): void {
    const { limits, metrics } = this.#context;
    if (message.type === "error") metrics.count("refusals_total", message.reason);
    if (this.#socket.bufferedAmount <= limits.backlogBytes) return this.#socket.send(JSON.stringify(message));
    // A close frame would wait behind the rest. The caller may be walking the lists that this client is in.
    queueMicrotask(() => this.#drop("slow", "reads too slowly"));
    this.#socket.terminate();
  }

  relay(frame: Uint8Array): void {
    // ENet sends again what matters, and others' datagrams must not get a client dropped.
    if (this.#socket.bufferedAmount <= this.#context.limits.backlogBytes / 8) this.#socket.send(frame);
    else this.#context.metrics.count("relay_dropped_total", "backlog");
  }

  /** Call every few seconds. */
  checkAlive(): void {
    const silence = Date.now() - this.client.heardAt;
    if (!this.client.hello && Date.now() - this.#openedAt > HELLO_TIMEOUT) this.#drop("silent", "no hello");
    else if (silence > DEAD_AFTER) this.#drop("silent", "no answer to pings");
    else if (silence > PING_AFTER) this.send({ type: "ping" });
  }

  #receive(data: RawData, isBinary: boolean): void {
    const { service, limits, metrics, log } = this.#context;
    if (this.client.isGone) return;
    try {
      if (isBinary) return this.#receiveDatagram(data as Buffer);
      metrics.count("messages_total");
      if (!this.#messages.take(1))
        return this.#drop("rate", `more than ${limits.messagesPerSecond} messages a second`);
      const message = parseClientMessage(String(data));
      if (typeof message === "string") return this.#drop("malformed", `malformed message: ${message}`);
      service.receive(this.client, message);
    } catch (error) {
      log("error", "message-failed", { error: (error as Error).stack });
      this.#drop("error", "internal error", INTERNAL_ERROR);
    }
  }

  #receiveDatagram(frame: Buffer): void {
    const { service, limits, metrics } = this.#context;
    const rate = limits.relayBytesPerSecond;
    if (rate === 0) return this.#drop("rate", "the relay is off");
    if (!this.client.hello || frame.length <= RELAY_HEADER || frame.length > MAX_RELAY_FRAME) {
      return this.#drop("malformed", "malformed message: not a relayed datagram");
    }
    // The floor leaves room for the burst with which an honest sender finds a low limit.
    const tolerated = Math.max(rate * RELAY_TOLERANCE, 1 << 20);
    const relay = (this.#relay ??= {
      allowed: new TokenBucket(rate, Math.max(rate, 2 * MAX_RELAY_FRAME)),
      tolerated: new TokenBucket(tolerated, 2 * tolerated),
      warnedAt: 0,
    });
    const cost = frame.length + DATAGRAM_COST;
    const excess = `more than ${rate} relayed bytes a second`;
    if (!relay.tolerated.take(cost)) return this.#drop("rate", excess);
    if (relay.allowed.take(cost)) {
      metrics.count("relay_bytes_total", "", frame.length);
      return service.receive(this.client, frame);
    }
    metrics.count("relay_dropped_total", "rate");
    if (Date.now() - relay.warnedAt < 1000) return;
    relay.warnedAt = Date.now();
    this.send({ type: "error", reason: "limit", detail: excess });
  }

  #drop(cause: string, reason: string, code = POLICY_VIOLATION): void {
    const { service, metrics, log } = this.#context;
    if (this.client.isGone) return;
    service.disconnect(this.client);
    metrics.count("dropped_clients_total", cause);
    log(cause === "silent" ? "debug" : "warn", "client-dropped", {
      address: this.#visitor.address,
      cause,
      reason,
    });
    closeSocket(this.#socket, code, reason);
  }
}

/** A client that does not answer the close frame is cut off soon after. */
export function closeSocket(socket: WebSocket, code: number, reason: string): void {
  // A close frame holds 123 bytes.
  socket.close(code, reason.replace(/[^ -~]/g, "?").slice(0, 123));
  setTimeout(() => socket.terminate(), 1000).unref();
}
