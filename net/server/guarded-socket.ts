import type { RawData, WebSocket } from "ws";
import type { ServerMessage } from "../lobby/protocol.ts";
import { isUnreliable, RELAY_HEADER } from "../lobby/relay/datagram.ts";
import { MAX_RELAYED_BYTES } from "../lobby/relay/link-allowance.ts";
import { TokenBucket } from "../lobby/relay/token-bucket.ts";
import type { Client, ClientSocket } from "../lobby/service/client.ts";
import type { DirectoryService } from "../lobby/service/directory-service.ts";
import type { Clock } from "../transport/clock.ts";
import { MESSAGE_BURST, type ServerLimits } from "./limits.ts";
import type { Log } from "./log.ts";
import type { Metrics } from "./metrics.ts";
import { RelayGuard } from "./relay-guard.ts";
import { parseClientMessage } from "./schema.ts";

export interface SocketContext {
  clock: Clock;
  service: DirectoryService;
  limits: ServerLimits;
  metrics: Metrics;
  log: Log;
}

/** What the connections from one network address share. */
export interface Visitor {
  address: string;
  /** Hashes of the address and of its network, which is all that other instances learn. */
  source: string;
  network: string;
  connections: number;
  guesses: TokenBucket;
  relayBytes: TokenBucket;
}

const POLICY_VIOLATION = 1008;
const INTERNAL_ERROR = 1011;
const HELLO_TIMEOUT = 10_000;
const PING_AFTER = 30_000;
const DEAD_AFTER = 60_000;
const WARN_EVERY = 1000;

/** One client's WebSocket, held to the server's limits in both directions. */
export class GuardedSocket implements ClientSocket {
  readonly client: Client;
  readonly #socket: WebSocket;
  readonly #context: SocketContext;
  readonly #visitor: Visitor;
  readonly #messages: TokenBucket;
  readonly #openedAt: number;
  #relayGuard: RelayGuard | undefined;
  #warnedAt = -Infinity;

  constructor(socket: WebSocket, visitor: Visitor, context: SocketContext) {
    const { messagesPerSecond } = context.limits;
    this.#socket = socket;
    this.#visitor = visitor;
    this.#context = context;
    this.#openedAt = context.clock.now();
    this.#messages = new TokenBucket(context.clock, messagesPerSecond, messagesPerSecond * MESSAGE_BURST);
    this.client = context.service.connect(this);
    socket.on("message", (data, isBinary) => this.#receive(data, isBinary));
    // ws has sent its own close frame, for a message that is too large or not WebSocket.
    socket.on("error", (error) => this.#drop("protocol", error.message));
  }

  get source(): string {
    return this.#visitor.source;
  }

  get network(): string {
    return this.#visitor.network;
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

  relay(datagram: Uint8Array): void {
    const { limits, metrics } = this.#context;
    this.#guard().noteIncoming(datagram);
    // Both are well under the backlog at which a client is dropped, which others must not be able to cause.
    const maxBacklog = limits.backlogBytes / (isUnreliable(datagram) ? 8 : 4);
    if (this.#socket.bufferedAmount <= maxBacklog) this.#socket.send(datagram);
    else metrics.count("relay_dropped_total", "backlog");
  }

  /** Call every few seconds. */
  checkAlive(): void {
    const now = this.#context.clock.now();
    const silence = now - this.client.heardAt;
    if (this.client.state === "greeting" && now - this.#openedAt > HELLO_TIMEOUT)
      this.#drop("silent", "no hello");
    else if (silence > DEAD_AFTER) this.#drop("silent", "no answer to pings");
    else if (silence > PING_AFTER) this.send({ type: "ping" });
  }

  #receive(data: RawData, isBinary: boolean): void {
    const { service, limits, metrics, log } = this.#context;
    if (this.client.state === "gone") return;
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

  #receiveDatagram(datagram: Buffer): void {
    const { service, limits, metrics, clock } = this.#context;
    const rate = limits.relayBytesPerSecond;
    if (rate === 0) return this.#drop("rate", "the relay is off");
    const hasDatagramSize = datagram.length > RELAY_HEADER && datagram.length <= MAX_RELAYED_BYTES;
    if (this.client.state !== "ready" || !hasDatagramSize)
      return this.#drop("malformed", "malformed message: not a relayed datagram");

    const verdict = this.#guard().judgeOutgoing(datagram);
    if (verdict === "pass") {
      metrics.count("relay_bytes_total", "", datagram.length);
      return service.receive(this.client, datagram);
    }
    const excess = `more than ${rate} relayed bytes a second`;
    if (verdict === "flood") return this.#drop("rate", excess);
    metrics.count("relay_dropped_total", "rate");
    if (clock.now() - this.#warnedAt < WARN_EVERY) return;
    this.#warnedAt = clock.now();
    this.send({ type: "error", reason: "limit", detail: excess });
  }

  /** Made when first needed, since most sockets never use the relay. */
  #guard(): RelayGuard {
    const { clock, limits } = this.#context;
    return (this.#relayGuard ??= new RelayGuard(clock, limits.relayBytesPerSecond, this.#visitor.relayBytes));
  }

  #drop(cause: string, reason: string, code = POLICY_VIOLATION): void {
    const { service, metrics, log } = this.#context;
    if (this.client.state === "gone") return;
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
