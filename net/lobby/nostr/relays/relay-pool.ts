import { Listeners } from "../../../session/listeners.ts";
import { LobbyError } from "../../../session/lobby-error.ts";
import type { Clock } from "../../../transport/clock.ts";
import type { DirectoryStatus } from "../../types.ts";
import { filterOf, KINDS, type NostrEvent, type RelayFilter, type Topic } from "./event.ts";
import { Relay, type Failure } from "./relay.ts";
import { Subscriptions, type ContentListener } from "./subscriptions.ts";

/** Relays this much slower than the first to answer are not waited for. Their events still count when they come. */
const PEER_MARGIN = 120;
const MAX_PEER_WAIT = 400;

export interface PoolOptions {
  urls: readonly string[];
  clock: Clock;
  openSocket(url: string): WebSocket;
}

interface PoolEvents {
  status(status: DirectoryStatus): void;
  resumed(relay: Relay): void;
}

/** Several relays as one. Everything goes to all of them, and the first good answer is enough. */
export class RelayPool {
  readonly relays: readonly Relay[];
  readonly listeners = new Listeners<PoolEvents>();
  status: DirectoryStatus = "reconnecting";
  readonly clock: Clock;
  readonly #subscriptions = new Subscriptions();
  #hasNewTopics = false;
  #settleStart: (() => void) | undefined;

  constructor({ urls, clock, openSocket }: PoolOptions) {
    this.clock = clock;
    this.relays = urls.map((url) => {
      const relay: Relay = new Relay(url, clock, openSocket, {
        liveFilters: () => this.#liveFilters(),
        event: (event) => this.#subscriptions.deliver(event),
        resumed: () => this.listeners.call("resumed", relay),
        changed: () => this.#updateStatus(),
      });
      return relay;
    });
  }

  /** The round-trip time of the fastest relay that is ready, or 0. */
  get roundTripTime(): number {
    const times = this.relays.filter(({ state }) => state === "ready").map((relay) => relay.roundTripTime);
    return times.length > 0 ? Math.min(...times) : 0;
  }

  /** Resolves when one relay has answered, and rejects when every one has failed. */
  start(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#settleStart = () => {
        if (this.status === "online") resolve();
        else if (this.relays.every(({ state }) => state === "failing"))
          reject(this.#errorOf(this.relays.map(({ trouble }) => ({ refusal: "other", words: trouble }))));
      };
      for (const relay of this.relays) relay.start();
    });
  }

  /** Gives `listener` the content of each event on the topic, as often as relays send it. */
  listen(topic: Topic, listener: ContentListener): () => void {
    this.#hasNewTopics = true;
    this.clock.defer(() => this.#subscribe());
    return this.#subscriptions.add(topic, listener);
  }

  /** Has relays send their stored events to the topic's listeners. Resolves when the quick ones have. */
  async fetch(topic: Topic, bounds: RelayFilter, relays = this.relays): Promise<void> {
    this.#subscribe();
    const filter = { ...filterOf(topic, [topic.value]), ...bounds };
    const answers = relays.map((relay) => relay.query(filter));
    await this.#firstSuccess(answers, relays);
    const limit = this.roundTripTime + PEER_MARGIN;
    const isPeer = ({ state, roundTripTime }: Relay) => state === "ready" && roundTripTime <= limit;
    await new Promise<void>((resolve) => {
      const cancel = this.clock.after(MAX_PEER_WAIT, resolve);
      void Promise.all(answers.filter((_, index) => isPeer(relays[index]!))).then(() => {
        cancel();
        resolve();
      });
    });
  }

  /** Resolves when one relay has taken the event. */
  publish(event: NostrEvent): Promise<void> {
    this.#subscribe();
    return this.#firstSuccess(this.relays.map((relay) => relay.publish(event)));
  }

  close(): void {
    if (this.status === "closed") return;
    this.status = "closed";
    for (const relay of this.relays) relay.close();
    this.listeners.call("status", "closed");
  }

  /** Comes before each request, so that no answer can outrun the subscription that waits for it. */
  #subscribe(): void {
    if (!this.#hasNewTopics) return;
    this.#hasNewTopics = false;
    for (const relay of this.relays) relay.subscribe();
  }

  #liveFilters(): RelayFilter[] {
    const filters = this.#subscriptions.filters();
    // A subscription needs a filter, and its answer is how we know that the relay works.
    return filters.length > 0 ? filters : [{ kinds: [KINDS.mail], "#t": ["none"] }];
  }

  #firstSuccess(answers: Promise<Failure | undefined>[], relays = this.relays): Promise<void> {
    return new Promise((resolve, reject) => {
      for (const answer of answers) void answer.then((failed) => failed || resolve());
      void Promise.all(answers).then((failures) => {
        if (failures.every((failed) => !!failed)) reject(this.#errorOf(failures, relays));
      });
    });
  }

  #errorOf(failures: Failure[], relays = this.relays): LobbyError {
    const detail = failures.map(({ words }, index) => `${relays[index]!.url} ${words}`).join("; ");
    const isClockWrong = failures.some(({ refusal }) => refusal === "wrong-clock");
    return new LobbyError(isClockWrong ? "wrong-clock" : "unreachable", detail);
  }

  #updateStatus(): void {
    if (this.status === "closed") return;
    const former = this.status;
    this.status = this.relays.some(({ state }) => state === "ready") ? "online" : "reconnecting";
    this.#settleStart?.();
    if (this.status !== former) this.listeners.call("status", this.status);
  }
}
