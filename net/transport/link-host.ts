import { Host, type HostOptions, type LinkTraits } from "../enet/index.ts";
import type { Clock } from "./clock.ts";
import { realClock } from "./real-clock.ts";
import { ServiceLoop } from "./service-loop.ts";

/** What a `Link` tells its user. */
export interface LinkEvents {
  /** A datagram has arrived. */
  datagram(bytes: Uint8Array): void;
  /** `canSend` has turned true. */
  writable(): void;
  /** The link has ended for good. */
  closed(): void;
}

/** Carries datagrams to one other host. It may lose, repeat and reorder them. */
export interface Link extends LinkTraits {
  /** Called once, before anything is sent. */
  listen(events: LinkEvents): void;
  /** False while the link is not open yet, or its buffer is full. */
  canSend(): boolean;
  /** Sends one datagram, which is the link's to keep. */
  send(datagram: Uint8Array<ArrayBuffer>): void;
  /** Ends the link. */
  close(): void;
}

/** The options of a `Host`, less those that the links provide. */
export interface LinkHostOptions extends Omit<HostOptions, "send" | "canSend" | "linkTraits" | "clock"> {
  /** Time and timers, or a function that gives only the time. Default: `realClock`. */
  clock?: Clock | (() => number);
}

/** Small enough that SCTP never splits a datagram. */
const DATA_CHANNEL_MTU = 1100;
/** Room to reconnect while an old connection times out, but not for one link to take every peer id. */
const PEERS_PER_LINK = 4;

/**
 * A `Host` that services itself and reaches each address through a `Link`.
 *
 * @example
 * const host = new LinkHost({ channels: 2 });
 * host.attach("friend", dataChannelLink(openDataChannel(connection)));
 * host.connect("friend").send(0, encodeValue("hello"));
 */
export class LinkHost extends Host {
  readonly #links: Map<string, Link>;
  readonly #loop: ServiceLoop;

  constructor(options: LinkHostOptions) {
    const links = new Map<string, Link>();
    const { clock: given = realClock } = options;
    const clock = typeof given === "function" ? { ...realClock, now: given } : given;
    super({
      ...options,
      clock: () => clock.now(),
      mtu: options.mtu ?? DATA_CHANNEL_MTU,
      maxPeersPerAddress: options.maxPeersPerAddress ?? PEERS_PER_LINK,
      send: (address, datagram) => links.get(address)?.send(datagram),
      canSend: (address) => links.get(address)?.canSend() ?? false,
      linkTraits: (address) => links.get(address),
    });
    this.#links = links;
    this.#loop = new ServiceLoop(this, clock);
  }

  /** A link already at `address` is closed, and its peers carry on over the new one. */
  attach(address: string, link: Link): void {
    const replaced = this.#links.get(address);
    if (replaced === link) return;
    this.#links.set(address, link);
    replaced?.close();
    link.listen({
      datagram: (bytes) => this.#loop.receive(address, bytes),
      writable: () => this.resume(address),
      closed: () => {
        if (this.#links.get(address) === link) this.detach(address);
      },
    });
    this.resume(address);
  }

  /** Closes the link at `address`. Its peers end with the reason `link-closed`. */
  detach(address: string): void {
    const link = this.#links.get(address);
    // A goodbye that is still queued leaves first.
    if (link) this.flush();
    this.#links.delete(address);
    this.dropAddress(address);
    link?.close();
  }

  /** Also closes every link and stops the timers. */
  override close(): void {
    super.close();
    this.#loop.stop();
    for (const address of [...this.#links.keys()]) this.detach(address);
  }
}
