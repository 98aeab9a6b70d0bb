import { LobbyError } from "../../session/lobby-error.ts";
import type { ClientMessage, Request, RequestOf, Results, ServerMessage, Welcome } from "../protocol.ts";
import type { DirectoryStatus } from "../types.ts";

/** As much of a WebSocket as the client uses. */
export interface Line {
  readonly bufferedAmount: number;
  send(data: string | Uint8Array<ArrayBuffer>): void;
  close(): void;
}

export interface LineEvents {
  open(): void;
  message(data: string | Uint8Array): void;
  close(reason?: string): void;
}

export interface SocketEvents {
  status(): void;
  message(message: ServerMessage): void;
  relayed(frame: Uint8Array): void;
}

interface Pending {
  resolve(value: never): void;
  reject(error: unknown): void;
}

const CHECK_EVERY = 1000;
/** In checks rather than by the clock, so that a page which was frozen first reads what is waiting. */
const PATIENCE = 6;
const PING_AFTER = 20;
const MAX_RETRY_DELAY = 2000;
/** A datagram that would wait behind more than this is better lost. */
const MAX_RELAY_BACKLOG = 32_768;

/** Requests and replies over a line to the directory, which is redialled whenever it closes or dies. */
export class DirectorySocket {
  status: DirectoryStatus = "reconnecting";
  welcome: Welcome = { iceServers: [], relay: false };
  /** Settles with the first try. If that fails, there is no second. */
  readonly opened: Promise<void>;
  readonly #dial: (events: LineEvents) => Line;
  readonly #hello: RequestOf<"hello">;
  readonly #events: SocketEvents;
  readonly #pending = new Map<number, Pending>();
  readonly #checker = setInterval(() => this.#check(), CHECK_EVERY);
  #first: { resolve(): void; reject(error: unknown): void } | undefined;
  #line: Line | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #lastId = 0;
  #idleChecks = 0;
  #unansweredChecks = 0;

  constructor(dial: (events: LineEvents) => Line, hello: RequestOf<"hello">, events: SocketEvents) {
    this.#dial = dial;
    this.#hello = hello;
    this.#events = events;
    this.opened = new Promise((resolve, reject) => (this.#first = { resolve, reject }));
    this.#connect();
  }

  get isOnline(): boolean {
    return this.status === "online";
  }

  /** `use` runs before the next message is read, which an `await` would not promise. */
  request<R extends Request, Value = Results[R["type"]]>(
    request: R,
    use: (result: Results[R["type"]]) => Value | Promise<Value> = (result) => result as Value,
  ): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (!this.isOnline && request.type !== "hello") throw new LobbyError("unreachable");
      const id = ++this.#lastId;
      this.#pending.set(id, { resolve: (result) => resolve((async () => use(result))()), reject });
      this.#line!.send(JSON.stringify({ ...request, id }));
    });
  }

  send(message: ClientMessage): void {
    if (this.isOnline) this.#line!.send(JSON.stringify(message));
  }

  relay(frame: Uint8Array<ArrayBuffer>): void {
    if (this.isOnline && this.#line!.bufferedAmount < MAX_RELAY_BACKLOG) this.#line!.send(frame);
  }

  close(): void {
    clearInterval(this.#checker);
    clearTimeout(this.#retry);
    this.#hangUp(new LobbyError("unreachable"));
    this.#setStatus("closed");
  }

  #connect(): void {
    this.#unansweredChecks = 0;
    const line: Line = this.#dial({
      open: () => {
        if (line !== this.#line) return;
        const greeted = this.request(this.#hello, (welcome) => {
          this.welcome = welcome;
          this.#failures = 0;
          this.#first?.resolve();
          this.#first = undefined;
          this.#setStatus("online");
        });
        greeted.catch((error: LobbyError) => line === this.#line && this.#lose(error));
      },
      message: (data) => line === this.#line && this.#receive(data),
      close: (reason) => line === this.#line && this.#lose(new LobbyError("unreachable", reason)),
    });
    this.#line = line;
  }

  #receive(data: string | Uint8Array): void {
    this.#idleChecks = this.#unansweredChecks = 0;
    if (typeof data !== "string") return this.#events.relayed(data);
    let message: ServerMessage;
    try {
      message = JSON.parse(data);
      void message.type;
    } catch {
      return this.#lose(new LobbyError("unreachable", "what answered is no lobby server"));
    }
    if (message.type === "ping") this.send({ type: "pong" });
    else if (message.type === "ice") this.welcome.iceServers = message.iceServers;
    else if (message.type === "result" || message.type === "error") {
      const pending = this.#pending.get(message.id!);
      this.#pending.delete(message.id!);
      if (message.type === "result") pending?.resolve(message.value as never);
      else if (pending) pending.reject(new LobbyError(message.reason, message.detail));
      else if (!this.isOnline) this.#lose(new LobbyError(message.reason, message.detail));
    } else this.#events.message(message);
  }

  #check(): void {
    if (!this.#line) return;
    if (++this.#idleChecks === PING_AFTER) this.send({ type: "ping" });
    const expectsAnswer = !this.isOnline || this.#pending.size > 0 || this.#idleChecks > PING_AFTER;
    if (expectsAnswer && ++this.#unansweredChecks >= PATIENCE)
      this.#lose(new LobbyError("unreachable", "it does not answer"));
  }

  #lose(error: LobbyError): void {
    if (this.#first) {
      this.#first.reject(error);
      return this.close();
    }
    this.#hangUp(error);
    // The jitter spreads out the clients of a server that has restarted.
    const delay = Math.min(MAX_RETRY_DELAY, 200 * 2 ** this.#failures++) * (0.5 + Math.random() / 2);
    this.#retry = setTimeout(() => this.#connect(), delay);
    this.#setStatus("reconnecting");
  }

  #hangUp(error: LobbyError): void {
    const line = this.#line;
    this.#line = undefined;
    line?.close();
    for (const pending of this.#pending.values()) pending.reject(error);
    this.#pending.clear();
  }

  #setStatus(status: DirectoryStatus): void {
    if (this.status === status) return;
    this.status = status;
    this.#events.status();
  }
}
