import type { Clock } from "../../../transport/clock.ts";

/** Relays commonly refuse events over 64 kB, and nothing of ours is larger. */
const MAX_MESSAGE = 80_000;
const FIRST_RETRY = 500;
const LAST_RETRY = 20_000;
/** A socket that ends sooner than this does not reset the wait before the next. */
const STABLE_AFTER = 10_000;

export interface RelaySocketEvents {
  opened(): void;
  /** Any JSON array: nothing else about it has been checked. */
  message(message: unknown[]): void;
  closed(cause: string): void;
}

function parseMessage(data: unknown): unknown[] | undefined {
  if (typeof data !== "string" || data.length > MAX_MESSAGE) return undefined;
  try {
    const message: unknown = JSON.parse(data);
    return Array.isArray(message) ? message : undefined;
  } catch {
    return undefined;
  }
}

/** A WebSocket to one relay that is opened again when it ends, ever more slowly while it keeps failing. */
export class RelaySocket {
  readonly #clock: Clock;
  readonly #create: () => WebSocket;
  readonly #events: RelaySocketEvents;
  #socket: WebSocket | undefined;
  #openedAt: number | undefined;
  #retryAfter = FIRST_RETRY;
  #cancelRetry: (() => void) | undefined;

  constructor(clock: Clock, create: () => WebSocket, events: RelaySocketEvents) {
    this.#clock = clock;
    this.#create = create;
    this.#events = events;
  }

  get isOpen(): boolean {
    return this.#openedAt !== undefined;
  }

  get isConnecting(): boolean {
    return !!this.#socket && !this.isOpen;
  }

  connect(): void {
    try {
      this.#socket = this.#create();
    } catch (error) {
      // As when an HTTPS page names a ws:// relay.
      return this.restart(`cannot be opened from this page (${(error as Error).message})`);
    }
    this.#socket.onopen = () => this.#opened();
    this.#socket.onmessage = ({ data }) => {
      const message = parseMessage(data);
      if (message) this.#events.message(message);
    };
    // Browsers give no cause; Node does.
    this.#socket.onerror = this.#socket.onclose = (event: Event & { message?: string; reason?: string }) => {
      const words = (event.message || event.reason)?.slice(0, 120);
      const cause = this.isOpen ? "closed the connection" : "did not accept a connection";
      this.restart(words ? `${cause} (${words})` : cause);
    };
    // The first socket may have been opened while this code was loading.
    if (this.#socket.readyState === this.#socket.OPEN) this.#opened();
  }

  send(...message: unknown[]): void {
    if (this.isOpen) this.#socket?.send(JSON.stringify(message));
  }

  restart(cause: string): void {
    if (this.#clock.now() - (this.#openedAt ?? Infinity) > STABLE_AFTER) this.#retryAfter = FIRST_RETRY;
    this.close();
    // Spread out, so that the players of a relay that restarts do not all return at once.
    this.#cancelRetry = this.#clock.after(this.#retryAfter * (0.75 + Math.random() / 2), () =>
      this.connect(),
    );
    this.#retryAfter = Math.min(2 * this.#retryAfter, LAST_RETRY);
    this.#events.closed(cause);
  }

  close(): void {
    this.#cancelRetry?.();
    const socket = this.#socket;
    this.#socket = this.#openedAt = undefined;
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    // Node's sockets throw an error that has no listener.
    socket.onerror = () => {};
    socket.close();
  }

  #opened(): void {
    this.#openedAt = this.#clock.now();
    this.#events.opened();
  }
}
