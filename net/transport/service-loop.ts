import type { Host } from "../enet/index.ts";

/** The longest that `setTimeout` can wait. */
const MAX_DELAY = 2 ** 31 - 1;

/**
 * Calls `host.service()` whenever it has work. Only resends and pings hang on a timer. Sending and answering
 * use tasks that a hidden tab does not slow down, so the other side never finds us silent.
 */
export class ServiceLoop {
  readonly #host: Host;
  readonly #stopListening: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #timerAt = Infinity;
  #ports: MessageChannel | undefined;
  #isTaskPosted = false;
  #isReceiving = false;
  #isStopped = false;

  constructor(host: Host) {
    this.#host = host;
    // A message leaves as soon as the code that sent it returns. Arrivals wait for a task of their own, so
    // that those already queued are acknowledged together.
    this.#stopListening = host.on("wake", () =>
      this.#isReceiving ? this.#postTask() : queueMicrotask(this.#run),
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
    clearTimeout(this.#timer);
    this.#ports?.port1.close();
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
    this.#isTaskPosted = false;
    this.#run();
  };

  readonly #runTimer = (): void => {
    this.#timerAt = Infinity;
    this.#run();
  };

  #schedule(delay: number): void {
    if (delay === 0) return this.#postTask();
    const at = performance.now() + delay;
    // A timer that is early does no harm, and is cheaper than a new one for each datagram.
    if (delay !== Infinity && at >= this.#timerAt - 1) return;
    clearTimeout(this.#timer);
    this.#timerAt = at;
    if (delay !== Infinity) this.#timer = setTimeout(this.#runTimer, Math.min(MAX_DELAY, Math.ceil(delay)));
  }

  #postTask(): void {
    if (this.#isTaskPosted) return;
    this.#isTaskPosted = true;
    // In Node, an open MessageChannel would keep the process alive.
    const { setImmediate } = globalThis as { setImmediate?: (task: () => void) => unknown };
    if (setImmediate) return void setImmediate(this.#runTask);
    if (!this.#ports) (this.#ports = new MessageChannel()).port1.onmessage = this.#runTask;
    this.#ports.port2.postMessage(0);
  }
}
