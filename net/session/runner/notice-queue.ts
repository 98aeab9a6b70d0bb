import { Fifo } from "../../enet/fifo.ts";

/** Tells the game of things one at a time. What a listener causes waits behind what had already happened. */
export class NoticeQueue {
  readonly #tasks = new Fifo<() => void>();
  #state: "idle" | "draining" | "held" = "idle";

  push(task: () => void): void {
    this.#tasks.push(task);
  }

  drain(): void {
    if (this.#state !== "idle") return;
    this.#state = "draining";
    try {
      while (this.#state === "draining" && this.#tasks.length > 0) this.#tasks.shift()!();
    } finally {
      if (this.#state === "draining") this.#state = "idle";
    }
  }

  /** Keeps everything back until `release`. */
  hold(): void {
    this.#state = "held";
  }

  release(): void {
    this.#state = "idle";
    this.drain();
  }
}
