import type { Delivery, DisconnectReason, Peer } from "./peer.ts";

export interface HostEvents {
  /** `data` is the number that the other side gave to `connect`. */
  connect(peer: Peer, data: number): void;
  /** The bytes are yours to keep. */
  message(peer: Peer, channel: number, bytes: Uint8Array<ArrayBuffer>, delivery: Delivery): void;
  /** `data` is the number that the other side gave when it disconnected. */
  disconnect(peer: Peer, reason: DisconnectReason, data: number): void;
  /** Someone tried to connect and could not. */
  refuse(address: string, reason: "compressed" | "full"): void;
  /** There is work for `service` before the time that it last asked for. */
  wake(): void;
}

type Listener = (...args: unknown[]) => void;

export class Listeners {
  // The arrays are replaced and never changed, so a listener may add or remove others while it runs.
  readonly #byEvent: Record<keyof HostEvents, Listener[]> = {
    connect: [],
    message: [],
    disconnect: [],
    refuse: [],
    wake: [],
  };

  add(event: keyof HostEvents, listener: Listener): () => void {
    const byEvent = this.#byEvent;
    if (!Object.hasOwn(byEvent, event)) {
      throw new TypeError(`A Host has no "${event}" event, only ${Object.keys(byEvent).join(", ")}`);
    }
    byEvent[event] = [...byEvent[event], listener];
    return () => void (byEvent[event] = byEvent[event].filter((other) => other !== listener));
  }

  emit<Event extends keyof HostEvents>(event: Event, ...args: Parameters<HostEvents[Event]>): void {
    for (const listener of this.#byEvent[event]) listener(...args);
  }
}
