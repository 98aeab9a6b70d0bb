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

export type Emit = <Event extends keyof HostEvents>(
  event: Event,
  ...args: Parameters<HostEvents[Event]>
) => void;

type Listener = (...args: unknown[]) => void;

export function createListeners(): [
  on: (event: keyof HostEvents, listener: Listener) => () => void,
  emit: Emit,
] {
  // The arrays are replaced and never changed, so a listener may add or remove others while it runs.
  const byEvent: Record<keyof HostEvents, Listener[]> = {
    connect: [],
    message: [],
    disconnect: [],
    refuse: [],
    wake: [],
  };
  return [
    (event, listener) => {
      if (!Object.hasOwn(byEvent, event)) {
        throw new TypeError(`A Host has no "${event}" event, only ${Object.keys(byEvent)}`);
      }
      byEvent[event] = [...byEvent[event], listener];
      return () => {
        byEvent[event] = byEvent[event].filter((other) => other !== listener);
      };
    },
    (event, ...args) => {
      for (const listener of byEvent[event]) listener(...args);
    },
  ];
}
