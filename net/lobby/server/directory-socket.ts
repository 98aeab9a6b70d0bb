import { LobbyError } from "../../session/lobby-error.ts";
import { every, type Clock } from "../../transport/clock.ts";
import type { ClientMessage, Request, RequestOf, Results, ServerMessage, Welcome } from "../protocol.ts";
import type { DirectoryStatus } from "../types.ts";

/** As much of a WebSocket as the client uses. */
export interface RawSocket {
  readonly bufferedAmount: number;
  send(data: string | Uint8Array<ArrayBuffer>): void;
  close(): void;
}

export interface RawSocketEvents {
  open(): void;
  message(data: string | Uint8Array): void;
  close(reason?: string): void;
}

/** Calls `redial` when it is time for the next try, and returns a function that cancels that. */
export type RedialSchedule = (failures: number, redial: () => void) => () => void;

export interface DirectorySocketOptions {
  clock: Clock;
  dial(events: RawSocketEvents): RawSocket;
  schedule: RedialSchedule;
  hello: RequestOf<"hello">;
  onStatus(): void;
  onPush(push: ServerMessage): void;
  onDatagram(datagram: Uint8Array): void;
}

type State =
  /** The socket is opening, or `hello` has no reply yet. */
  | { name: "dialling"; socket: RawSocket; failures: number }
  | { name: "online"; socket: RawSocket }
  | { name: "waiting"; cancel(): void }
  | { name: "closed" };

interface Callbacks<Value> {
  resolve(value: Value): void;
  reject(error: unknown): void;
}

const CHECK_EVERY = 1000;
/** These two count checks, not time, so that a page that was frozen first reads what is waiting. */
const GIVE_UP_AFTER = 6;
const PING_AFTER = 20;

/** Requests, replies and pushes over a socket to the directory, which is redialled whenever it closes or dies. */
export class DirectorySocket {
  welcome: Welcome = { iceServers: [], relay: false };
  /** Settles with the first try. If that fails, there is no second. */
  readonly opened: Promise<void>;
  readonly #options: DirectorySocketOptions;
  readonly #pending = new Map<number, Callbacks<never>>();
  readonly #stopChecking: () => void;
  #state: State = { name: "waiting", cancel() {} };
  #firstTry: Callbacks<void> | undefined;
  #lastId = 0;
  #idleChecks = 0;
  #unansweredChecks = 0;

  constructor(options: DirectorySocketOptions) {
    this.#options = options;
    this.opened = new Promise((resolve, reject) => (this.#firstTry = { resolve, reject }));
    this.#dial(0);
    this.#stopChecking = every(options.clock, CHECK_EVERY, () => this.#check());
  }

  get status(): DirectoryStatus {
    const { name } = this.#state;
    return name === "online" || name === "closed" ? name : "reconnecting";
  }

  get isOnline(): boolean {
    return this.#state.name === "online";
  }

  /** The bytes that wait to be sent. */
  get backlog(): number {
    return this.#socket?.bufferedAmount ?? 0;
  }

  /** `use` runs before the next push is read, which code after an `await` might not. */
  request<R extends Request, Value = Results[R["type"]]>(
    request: R,
    use: (result: Results[R["type"]]) => Value | Promise<Value> = (result) => result as Value,
  ): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (!this.isOnline && request.type !== "hello") throw new LobbyError("unreachable");
      const id = ++this.#lastId;
      this.#pending.set(id, { resolve: (result) => resolve((async () => use(result))()), reject });
      this.#socket!.send(JSON.stringify({ ...request, id }));
    });
  }

  /** Does nothing unless the socket is online. */
  send(message: ClientMessage | Uint8Array<ArrayBuffer>): void {
    if (this.isOnline) this.#socket!.send(ArrayBuffer.isView(message) ? message : JSON.stringify(message));
  }

  close(): void {
    this.#stopChecking();
    this.#leaveFor({ name: "closed" }, new LobbyError("unreachable"));
  }

  get #socket(): RawSocket | undefined {
    return "socket" in this.#state ? this.#state.socket : undefined;
  }

  #dial(failures: number): void {
    const isCurrent = () => socket === this.#socket;
    const socket: RawSocket = this.#options.dial({
      open: () => isCurrent() && this.#greet(socket),
      message: (data) => isCurrent() && this.#receive(data),
      close: (reason) => isCurrent() && this.#lose(new LobbyError("unreachable", reason)),
    });
    this.#state = { name: "dialling", socket, failures };
    this.#unansweredChecks = 0;
  }

  #greet(socket: RawSocket): void {
    this.request(this.#options.hello, (welcome) => {
      this.welcome = welcome;
      this.#state = { name: "online", socket };
      this.#firstTry?.resolve();
      this.#firstTry = undefined;
      this.#options.onStatus();
    }).catch((error: LobbyError) => socket === this.#socket && this.#lose(error));
  }

  #receive(data: string | Uint8Array): void {
    this.#idleChecks = this.#unansweredChecks = 0;
    if (typeof data !== "string") return this.#options.onDatagram(data);
    const message = parseServerMessage(data);
    if (!message) return this.#lose(new LobbyError("unreachable", "what answered is no lobby server"));
    if (message.type === "ping") this.send({ type: "pong" });
    else if (message.type === "ice") this.welcome.iceServers = message.iceServers;
    else if (message.type === "result" || message.type === "error") {
      const pending = this.#pending.get(message.id!);
      this.#pending.delete(message.id!);
      if (message.type === "result") pending?.resolve(message.value as never);
      else if (pending) pending.reject(new LobbyError(message.reason, message.detail));
      else if (!this.isOnline) this.#lose(new LobbyError(message.reason, message.detail));
    } else this.#options.onPush(message);
  }

  #check(): void {
    if (!this.#socket) return;
    if (++this.#idleChecks === PING_AFTER) this.send({ type: "ping" });
    const expectsReply = !this.isOnline || this.#pending.size > 0 || this.#idleChecks > PING_AFTER;
    if (expectsReply && ++this.#unansweredChecks >= GIVE_UP_AFTER)
      this.#lose(new LobbyError("unreachable", "it does not answer"));
  }

  #lose(error: LobbyError): void {
    if (this.#firstTry) {
      this.#firstTry.reject(error);
      return this.close();
    }
    const failures = this.#state.name === "dialling" ? this.#state.failures : 0;
    const cancel = this.#options.schedule(failures, () => this.#dial(failures + 1));
    this.#leaveFor({ name: "waiting", cancel }, error);
  }

  /** Goes to a state that has no socket. The requests under way fail with `error`. */
  #leaveFor(next: State, error: LobbyError): void {
    const [former, formerStatus] = [this.#state, this.status];
    this.#state = next;
    if ("socket" in former) former.socket.close();
    else if (former.name === "waiting") former.cancel();
    for (const pending of this.#pending.values()) pending.reject(error);
    this.#pending.clear();
    if (this.status !== formerStatus) this.#options.onStatus();
  }
}

function parseServerMessage(json: string): ServerMessage | undefined {
  try {
    const message = JSON.parse(json);
    return typeof message.type === "string" ? message : undefined;
  } catch {
    return undefined;
  }
}
