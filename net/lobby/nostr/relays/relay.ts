import type { Clock } from "../../../transport/clock.ts";
import type { NostrEvent, RelayFilter } from "./event.ts";
import { awaitAnswer } from "./patience.ts";
import { classifyRefusal, type Refusal } from "./refusal.ts";
import { RelaySocket } from "./relay-socket.ts";

const CONNECT_TIMEOUT = 5000;
/** A connection can die with no sign, so an idle one is tried now and then. */
const PROBE_INTERVAL = 25_000;
const FIRST_PAUSE = 15_000;
const LONGEST_PAUSE = 600_000;
const MAX_WORDS = 160;

/** What a relay did in place of what was asked. */
export interface Failure {
  refusal: Refusal;
  words: string;
}

export interface RelayListener {
  /** The filters of the one subscription that stays open. */
  liveFilters(): RelayFilter[];
  /** Not checked in any way, and perhaps not asked for. */
  event(event: unknown): void;
  /** It has connected or come out of a pause, and may have missed or lost anything. */
  resumed(): void;
  changed(): void;
}

interface Exchange {
  message: unknown[];
  isSent: boolean;
  finish(failure?: Failure): void;
}

const liveId = (number: number): string => `live${number}`;
const failure = (words: string): Failure => ({ refusal: "other", words });

/** One relay: sends it requests and events, waits for its answers, and backs off when told to. */
export class Relay {
  readonly url: string;
  /** "starting" is the first try. "ready" means that it has answered our subscription. */
  state: "starting" | "ready" | "failing" = "starting";
  /** Why it is not ready. */
  trouble = "has not answered yet";
  /** Milliseconds that it last took to answer a subscription. */
  roundTripTime = Infinity;
  readonly #clock: Clock;
  readonly #listener: RelayListener;
  readonly #socket: RelaySocket;
  /** By subscription id or event id. */
  readonly #exchanges = new Map<string, Exchange>();
  /** A relay that refuses our events may still be read. */
  #pause: { of: "events" | "everything"; cause: Failure; cancel(): void } | undefined;
  #nextPause = FIRST_PAUSE;
  #pausedAt = -Infinity;
  /** Of the subscription in force, or 0. */
  #liveNumber = 0;
  #lastId = 0;
  #eventsHeard = 0;
  #cancelProbe: (() => void) | undefined;

  constructor(url: string, clock: Clock, open: (url: string) => WebSocket, listener: RelayListener) {
    this.url = url;
    this.#clock = clock;
    this.#listener = listener;
    this.#socket = new RelaySocket(clock, () => open(url), {
      opened: () => this.#opened(),
      message: (message) => this.#receive(message),
      closed: (cause) => this.#closed(cause),
    });
  }

  start(): void {
    this.#probeAfter(CONNECT_TIMEOUT);
    this.#socket.connect();
  }

  /** Replaces the live subscription. The old one stays until the new one is in force, so that nothing is missed. */
  subscribe(): void {
    if (!this.#socket.isOpen || this.#pause?.of === "everything") return;
    const [number, askedAt] = [++this.#lastId, this.#clock.now()];
    const id = liveId(number);
    this.#probeAfter(PROBE_INTERVAL);
    this.#exchange(id, ["REQ", id, ...this.#listener.liveFilters()], (failed) => {
      if (failed) return;
      // A relay may answer two requests in either order.
      if (number < this.#liveNumber) return this.#socket.send("CLOSE", id);
      if (this.#liveNumber > 0) this.#socket.send("CLOSE", liveId(this.#liveNumber));
      this.#liveNumber = number;
      this.roundTripTime = this.#clock.now() - askedAt;
      this.state = "ready";
      this.#listener.changed();
    });
  }

  /** Asks for stored events. They go to the listener, and then this resolves. */
  query(filter: RelayFilter): Promise<Failure | undefined> {
    const id = `stored${++this.#lastId}`;
    if (this.#pause?.of === "everything") return Promise.resolve(this.#pause.cause);
    return new Promise((resolve) =>
      this.#exchange(id, ["REQ", id, filter], (failed) => {
        if (!failed) this.#socket.send("CLOSE", id);
        resolve(failed);
      }),
    );
  }

  publish(event: NostrEvent): Promise<Failure | undefined> {
    if (this.#pause) return Promise.resolve(this.#pause.cause);
    return new Promise((resolve) => this.#exchange(event.id, ["EVENT", event], resolve));
  }

  /** Whether this event is on its way, so that sending it again would be a waste. */
  isPublishing(event: NostrEvent): boolean {
    return this.#exchanges.has(event.id);
  }

  close(): void {
    this.#socket.close();
    this.#cancelProbe?.();
    this.#pause?.cancel();
    this.trouble = "was closed";
    this.#failExchanges(this.trouble);
  }

  /** A relay that is still connecting gets the message when it has. */
  #exchange(id: string, message: unknown[], done: Exchange["finish"]): void {
    const { isOpen, isConnecting } = this.#socket;
    if (!isOpen && !isConnecting) return done(failure(this.trouble));
    const giveUp = (seconds: number): void => {
      finish(failure(`did not answer in ${seconds} s`));
      if (id.startsWith("live")) this.#socket.restart(`connected, but did not answer in ${seconds} s`);
    };
    const cancel = awaitAnswer(this.#clock, () => this.#eventsHeard, giveUp);
    const finish = (failed?: Failure): void => {
      cancel();
      this.#exchanges.delete(id);
      done(failed);
    };
    this.#exchanges.set(id, { message, isSent: isOpen, finish });
    this.#socket.send(...message);
  }

  #opened(): void {
    this.subscribe();
    for (const exchange of this.#exchanges.values()) {
      if (!exchange.isSent) this.#socket.send(...exchange.message);
      exchange.isSent = true;
    }
    if (this.state !== "starting") this.#listener.resumed();
  }

  #closed(cause: string): void {
    this.#liveNumber = 0;
    this.#failExchanges(cause);
    this.#probeAfter(PROBE_INTERVAL);
    this.#fail(cause);
  }

  #receive([type, id, value, more]: unknown[]): void {
    if (typeof id !== "string") return;
    const exchange = this.#exchanges.get(id);
    if (type === "EVENT") {
      this.#eventsHeard++;
      this.#listener.event(value);
    } else if (type === "EOSE") exchange?.finish();
    else if (type === "OK" && exchange) {
      const isStored = value === true || (typeof more === "string" && more.startsWith("duplicate:"));
      exchange.finish(isStored ? undefined : this.#refused("events", "refused our event", more));
    } else if (type === "CLOSED" && (exchange || id === liveId(this.#liveNumber))) {
      const cause = this.#refused("everything", "refused our subscription", value);
      exchange?.finish(cause);
      this.#fail(cause.words);
    } else if (type === "NOTICE" && classifyRefusal(id) === "slow-down") this.#refused("events", "said", id);
  }

  #refused(what: "events" | "everything", deed: string, said: unknown): Failure {
    const quote = typeof said === "string" ? said.slice(0, MAX_WORDS) : "";
    const refusal = classifyRefusal(quote);
    const cause = { refusal, words: quote ? `${deed}: "${quote}"` : deed };
    if (what === "everything" || refusal === "slow-down" || refusal === "stay-away")
      this.#backOff(what, cause);
    return cause;
  }

  #backOff(of: "events" | "everything", cause: Failure): void {
    if (this.#pause) {
      if (of === "everything") this.#pause.of = of;
      return;
    }
    if (this.#clock.now() - this.#pausedAt > 2 * LONGEST_PAUSE) this.#nextPause = FIRST_PAUSE;
    const duration = cause.refusal === "stay-away" ? LONGEST_PAUSE : this.#nextPause;
    this.#nextPause = Math.min(2 * this.#nextPause, LONGEST_PAUSE);
    this.#pausedAt = this.#clock.now();
    const cancel = this.#clock.after(duration, () => {
      this.#pause = undefined;
      this.subscribe();
      this.#listener.resumed();
    });
    this.#pause = { of, cause, cancel };
  }

  #probeAfter(delay: number): void {
    this.#cancelProbe?.();
    this.#cancelProbe = this.#clock.after(delay, () => {
      if (this.#socket.isConnecting) return this.#socket.restart("did not accept a connection in time");
      this.#probeAfter(PROBE_INTERVAL);
      this.subscribe();
    });
  }

  #failExchanges(words: string): void {
    for (const exchange of [...this.#exchanges.values()]) exchange.finish(failure(words));
  }

  #fail(trouble: string): void {
    this.state = "failing";
    this.trouble = trouble;
    this.#listener.changed();
  }
}
