import type { Clock } from "./clock.ts";
import type { Link } from "./link-host.ts";
import { LinkModel, type LinkConditions } from "./link-model.ts";

/** Adds lag and loss to both directions of a real link, whenever `conditions` gives any. */
export function impairedLink(link: Link, clock: Clock, conditions: () => LinkConditions | undefined): Link {
  let isClosed = false;

  function direction<Bytes extends Uint8Array>(deliver: (bytes: Bytes) => void): (bytes: Bytes) => void {
    const model = new LinkModel(Math.random);
    return (bytes) => {
      const current = conditions();
      if (!current) return deliver(bytes);
      const now = clock.now();
      for (const time of model.arrivals(current, now, bytes.length))
        clock.after(time - now, () => isClosed || deliver(bytes));
    };
  }

  return {
    hasCongestionControl: link.hasCongestionControl,
    canAssure: () => !conditions() && !!link.canAssure?.(),
    sendAssured: (datagram) => link.sendAssured?.(datagram),
    listen: (events) =>
      link.listen({
        datagram: direction((bytes) => events.datagram(bytes)),
        writable: () => events.writable(),
        closed: () => events.closed(),
      }),
    canSend: () => link.canSend(),
    send: direction((bytes) => link.send(bytes)),
    close() {
      isClosed = true;
      link.close();
    },
  };
}
