import { encodeValue } from "../../codec/index.ts";
import { MAX_NAME, MAX_PAYLOAD_BYTES } from "../limits.ts";
import { RequestError, type RequestErrorReason } from "./request-error.ts";
import {
  Kind,
  MAX_DETAIL,
  readRequestFrame,
  type RemoteReason,
  type RequestFrame,
} from "./request-frames.ts";
import type { RequestContext, RequestOptions } from "./types.ts";

/** What requests need of the session that carries them. */
export interface RequestCarrier<Sender> {
  /** Returns a function that cancels the timer. */
  setTimer(delay: number, task: () => void): () => void;
  hostId(): number;
  isHost(): boolean;
  has(playerId: number): boolean;
  /** Reliably, to the machine of the player `to`, which may be this one. */
  send(to: number, bytes: Uint8Array, as?: number): void;
  /** Undefined drops the request as invalid. */
  check(name: string, payload: unknown, from: Sender): { value: unknown } | undefined;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Handler<Sender> = (payload: any, from: Sender, context: RequestContext) => unknown;

interface Pending {
  readonly to: number;
  readonly isForHost: boolean;
  resolve(answer: unknown): void;
  fail(reason: RequestErrorReason, detail?: string): void;
}

interface Running {
  readonly from: number;
  readonly isForHost: boolean;
  readonly controller: AbortController;
}

const DEFAULT_TIMEOUT = 10_000;
/** How many of one player's requests may be with asynchronous handlers at once. */
const MAX_RUNNING = 1024;

function checkName(name: unknown): void {
  if (typeof name === "string" && name.length > 0 && name.length <= MAX_NAME) return;
  throw new RangeError(`A request's name must be text of 1 to ${MAX_NAME} characters`);
}

function encodeFrame(what: string, frame: RequestFrame): Uint8Array {
  const bytes = encodeValue(frame);
  if (bytes.length <= MAX_PAYLOAD_BYTES) return bytes;
  throw new RangeError(`${what} takes ${bytes.length} bytes; the limit is ${MAX_PAYLOAD_BYTES}`);
}

/** One machine's requests: those that it waits on, and those that it answers. */
export class Requests<Sender extends { readonly id: number }> {
  readonly #carrier: RequestCarrier<Sender>;
  readonly #pending = new Map<number, Pending>();
  /** By the asker's id, and then the request's. */
  readonly #running = new Map<number, Map<number, Running>>();
  #handlers: { name: string; handler: Handler<Sender> }[] = [];
  // A page that reloads keeps its player's id, and must not take answers meant for the page before it.
  #lastId: number;
  #isClosed = false;

  constructor(carrier: RequestCarrier<Sender>, random: () => number = Math.random) {
    this.#carrier = carrier;
    this.#lastId = Math.floor(random() * 2 ** 31);
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly request = (name: string, payload?: unknown, options: RequestOptions = {}): Promise<any> =>
    new Promise((resolve, reject) => {
      const carrier = this.#carrier;
      const { timeout = DEFAULT_TIMEOUT, signal, as } = options;
      checkName(name);
      if (!(timeout > 0)) throw new RangeError(`A request's timeout must be above 0, not ${timeout}`);
      signal?.throwIfAborted();
      if (this.#isClosed) throw new RequestError(name, "closed");
      const isForHost = options.to === undefined;
      const to = options.to ?? carrier.hostId();
      if (to !== carrier.hostId() && !carrier.has(to)) throw new RequestError(name, "left");
      const id = ++this.#lastId;
      const bytes = encodeFrame("The request", [isForHost ? Kind.askHost : Kind.ask, id, name, payload]);

      const finish = (settle: (outcome: unknown) => void, outcome: unknown) => {
        this.#pending.delete(id);
        cancelTimer();
        signal?.removeEventListener("abort", onAbort);
        settle(outcome);
      };
      const giveUp = (error: unknown) => {
        finish(reject, error);
        this.#sendQuietly(to, encodeValue([Kind.cancel, id]), as);
      };
      const onAbort = () => giveUp(signal!.reason);
      const cancelTimer =
        timeout === Infinity
          ? () => {}
          : carrier.setTimer(timeout, () => giveUp(new RequestError(name, "timeout")));
      signal?.addEventListener("abort", onAbort);
      this.#pending.set(id, {
        to,
        isForHost,
        resolve: (answer) => finish(resolve, answer),
        fail: (reason, detail) => finish(reject, new RequestError(name, reason, detail)),
      });
      try {
        carrier.send(to, bytes, as);
      } catch (error) {
        finish(reject, error);
      }
    });

  readonly handle = (name: string, handler: Handler<Sender>): (() => void) => {
    checkName(name);
    if (typeof handler !== "function") throw new TypeError(`handle("${name}") needs a function`);
    const entry = { name, handler };
    this.#handlers.push(entry);
    return () => void (this.#handlers = this.#handlers.filter((other) => other !== entry));
  };

  /** `to` is the player on this machine whom the frame was addressed to. */
  receive(bytes: Uint8Array, from: Sender, to: number = this.#carrier.hostId()): void {
    const frame = this.#isClosed ? undefined : readRequestFrame(bytes);
    if (!frame) return;
    if (frame[0] === Kind.ask || frame[0] === Kind.askHost) return this.#answer(frame, from, to);
    if (frame[0] === Kind.cancel) return this.#stop(from.id, frame[1]);
    const pending = this.#pending.get(frame[1]);
    if (pending?.to !== from.id) return;
    if (frame[0] === Kind.answer) pending.resolve(frame[2]);
    else if (frame[0] === Kind.fail) pending.fail(frame[2], frame[3]);
  }

  /** A request is not passed on to the new host, because the old one may have acted on it. */
  hostChanged(): void {
    for (const pending of this.#pending.values()) if (pending.isForHost) pending.fail("host-changed");
    this.#stopAll((running) => running.isForHost);
  }

  playerLeft(id: number): void {
    for (const pending of this.#pending.values()) {
      if (pending.to === id) pending.fail(pending.isForHost ? "host-changed" : "left");
    }
    this.#stopAll((running) => running.from === id);
  }

  close(): void {
    this.#isClosed = true;
    for (const pending of this.#pending.values()) pending.fail("closed");
    this.#stopAll(() => true);
  }

  #answer([kind, id, name, payload]: RequestFrame & { 0: 0 | 1 }, from: Sender, to: number): void {
    const isForHost = kind === Kind.askHost;
    const fail = (reason: RemoteReason, detail = "") =>
      this.#sendQuietly(from.id, encodeValue([Kind.fail, id, reason, detail.slice(0, MAX_DETAIL)]), to);
    if (isForHost && !this.#carrier.isHost()) return fail("host-changed");
    const entry = this.#handlers.findLast((other) => other.name === name);
    if (!entry) return fail("unhandled");
    const checked = this.#carrier.check(name, payload, from);
    if (!checked) return fail("invalid");
    const running = this.#running.get(from.id) ?? new Map<number, Running>();
    if (running.size >= MAX_RUNNING) return fail("refused", `${MAX_RUNNING} requests are already waiting`);

    const controller = new AbortController();
    const { signal } = controller;
    this.#running.set(from.id, running.set(id, { from: from.id, isForHost, controller }));
    const succeed = (answer: unknown) => {
      const bytes = encodeFrame(
        "The answer",
        answer === undefined ? [Kind.answer, id] : [Kind.answer, id, answer],
      );
      if (this.#forget(from.id, id)) this.#sendQuietly(from.id, bytes, to);
    };
    const refuse = (error: unknown) => {
      if (this.#forget(from.id, id)) fail("refused", String((error as Error | null)?.message ?? error));
    };
    try {
      // An answer that is ready goes at once, ahead of whatever the game sends next.
      const answer = entry.handler(checked.value, from, { to, signal });
      if (typeof (answer as PromiseLike<unknown> | null)?.then !== "function") succeed(answer);
      else void Promise.resolve(answer).then(succeed).catch(refuse);
    } catch (error) {
      refuse(error);
    }
  }

  /** For frames that no caller waits on. If they cannot go, the asker's timeout ends the request. */
  #sendQuietly(to: number, bytes: Uint8Array, as: number | undefined): void {
    try {
      this.#carrier.send(to, bytes, as);
    } catch {
      // The player `as` has been removed, or the connection's queue is full.
    }
  }

  #forget(from: number, id: number): Running | undefined {
    const ofPlayer = this.#running.get(from);
    const running = ofPlayer?.get(id);
    if (ofPlayer?.delete(id) && ofPlayer.size === 0) this.#running.delete(from);
    return running;
  }

  #stop(from: number, id: number): void {
    this.#forget(from, id)?.controller.abort();
  }

  #stopAll(matches: (running: Running) => boolean): void {
    for (const [from, ofPlayer] of this.#running) {
      for (const [id, running] of ofPlayer) if (matches(running)) this.#stop(from, id);
    }
  }
}
