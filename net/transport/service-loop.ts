import type { Host } from "../enet/index.ts";
import type { Clock } from "./clock.ts";

/** Calls `host.service()` whenever it has work. Only resends and pings wait for a timer. */
export class ServiceLoop {
  readonly #host: Host;
  readonly #clock: Clock;
  readonly #stopListening: () => void;
  #cancelTimer: (() => void) | undefined;
  #timerAt = Infinity;
  #cancelTask: (() => void) | undefined;
  #isReceiving = false;
  #isStopped = false;

  constructor(host: Host, clock: Clock) {
    this.#host = host;
    this.#clock = clock;
    // A message leaves as soon as the code that sent it returns. Arrivals wait for a task of their own, so
    // that those already queued are acknowledged together.
    this.#stopListening = host.on("wake", () =>
      this.#isReceiving ? this.#postTask() : clock.defer(this.#run),
    );
  }

  receive(address: string, datagram: Uint8Array): void {
    this.#isReceiving = true;
    this.#host.receive(address, datagram);
    this.#isReceiving = false;
  }

  stop(): void {
    this.#isStopped = true;
    this.#stopListening();
    this.#cancelTimer?.();
    this.#cancelTask?.();
  }

  readonly #run = (): void => {
    if (this.#isStopped) return;
    // If a listener throws, the error surfaces as uncaught and the remaining events follow at once.
    let delay = 0;
    try {
      delay = this.#host.service();
    } finally {
      if (!this.#isStopped) this.#schedule(delay);
    }
  };

  readonly #runTask = (): void => {
    this.#cancelTask = undefined;
    this.#run();
  };

  readonly #runTimer = (): void => {
    this.#timerAt = Infinity;
    this.#run();
  };

  #schedule(delay: number): void {
    if (delay === 0) return this.#postTask();
    const at = this.#clock.now() + delay;
    // A timer that is early does no harm, and is cheaper than a new one for each datagram.
    if (delay !== Infinity && at >= this.#timerAt - 1) return;
    this.#cancelTimer?.();
    this.#timerAt = at;
    this.#cancelTimer = this.#clock.after(Math.ceil(delay), this.#runTimer);
  }

  #postTask(): void {
    this.#cancelTask ??= this.#clock.after(0, this.#runTask);
  }
}
