import type { Settings } from "./options.ts";
import { Pacer } from "./pacer.ts";

/** Keeps what one peer is sent within its own incoming bandwidth, and within the host's outgoing bandwidth. */
export class BandwidthLimit {
  /** The limits that the peer announced, in bytes a second; 0 is none. */
  incoming = 0;
  outgoing = 0;
  /** When messages may be sent again. */
  resumeAt = -Infinity;
  /** When a limit last kept the sender waiting. */
  lastHeldAt = -Infinity;
  readonly #settings: Settings;
  readonly #hostPacer: Pacer;
  readonly #pacer = new Pacer();
  /** The sum of the limits that `resumeAt` comes from. */
  #limits = 0;

  constructor(settings: Settings, hostPacer: Pacer) {
    this.#settings = settings;
    this.#hostPacer = hostPacer;
  }

  /** Whether messages must wait. */
  holds(now: number): boolean {
    // A debt run up under a low limit must not outlast it.
    const limits = this.incoming + this.#settings.outgoingBandwidth;
    if (limits !== this.#limits) this.#pacer.readyAt = this.resumeAt = -Infinity;
    this.#limits = limits;
    if (now >= this.resumeAt) return false;
    this.lastHeldAt = now;
    return true;
  }

  spend(bytes: number, now: number): void {
    const readyAt = Math.max(
      this.#pacer.spend(bytes, this.incoming, now),
      this.#hostPacer.spend(bytes, this.#settings.outgoingBandwidth, now),
    );
    // Peers get the host's bandwidth in the order of asking. Acknowledgements sent while one waits count
    // against the limit, but do not cost it its place in line.
    if (now >= this.resumeAt) this.resumeAt = readyAt;
  }
}
