import type { Settings } from "./options.ts";
import type { PeerProtocol } from "./peer-protocol.ts";
import type { Job } from "./scheduler.ts";
import { SHARE_INTERVAL } from "./tuning.ts";
import { BANDWIDTH_LIMIT } from "./wire.ts";

/** When woken, tells every peer its share of the host's incoming bandwidth, at most once a second. */
export class BandwidthShares implements Job {
  dueAt = Infinity;
  slot = -1;
  isAwake = false;
  readonly #settings: Settings;
  readonly #connected: ReadonlyMap<unknown, PeerProtocol>;
  #announcedAt = -Infinity;

  constructor(settings: Settings, connected: ReadonlyMap<unknown, PeerProtocol>) {
    this.#settings = settings;
    this.#connected = connected;
  }

  run(now: number): number {
    if (now < this.#announcedAt + SHARE_INTERVAL) return this.#announcedAt + SHARE_INTERVAL;
    const { incomingBandwidth, outgoingBandwidth } = this.#settings;
    const share = Math.ceil(incomingBandwidth / this.#connected.size);
    this.#announcedAt = now;
    for (const peer of this.#connected.values())
      peer.sendControl(BANDWIDTH_LIMIT, [share, outgoingBandwidth]);
    return Infinity;
  }
}
