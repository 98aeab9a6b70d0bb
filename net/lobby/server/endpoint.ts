import { randomToken } from "../../session/random-token.ts";
import type { Listing, Note, Rendezvous, RendezvousEvents, Whereabouts } from "../../session/rendezvous.ts";
import { PeerLink } from "../../transport/peer-link.ts";
import type { DirectorySocket } from "./directory-socket.ts";
import { RELAY_HEADER, type Delivered, type PeerSignal } from "../protocol.ts";

export interface EndpointContext {
  socket: DirectorySocket;
  /** The directory's open endpoints by address. */
  endpoints: Map<string, Endpoint>;
  createConnection(): RTCPeerConnection | undefined;
}

interface LinkEntry {
  link: PeerLink;
  /** Empty until the directory has named the host. */
  to: string;
  epoch: number;
}

/** One session's address at the directory. The address is a hash of a secret that only this end knows. */
export class Endpoint implements Rendezvous {
  readonly secret = randomToken();
  address = "";
  events: RendezvousEvents = {};
  /** Ends the session, or the attempt at one. */
  leave: (() => unknown) | undefined;
  readonly #context: EndpointContext;
  readonly #links = new Map<string, LinkEntry>();
  #ahead: LinkEntry | undefined;

  constructor(context: EndpointContext) {
    this.#context = context;
  }

  open(address: string): void {
    this.address = address;
    this.#context.endpoints.set(address, this);
  }

  reconnected(): void {
    this.#context.socket.request({ type: "attach", secret: this.secret }).catch(() => {});
    this.events.stale?.();
  }

  receive(message: Delivered): void {
    if (message.type === "knock") return this.events.knock?.(message.from, message);
    if (message.type === "unlisted") return this.events.stale?.();
    const { from, signal } = message;
    if (!("epoch" in signal)) return this.events.note?.(from, signal);
    const entry = this.#links.get(from);
    if (entry?.epoch === signal.epoch) entry.link.receiveSignal(signal);
  }

  receiveRelayed(from: string, frame: Uint8Array): void {
    const entry = this.#links.get(from);
    // The epoch tells this link's datagrams from those of an earlier link between the same two.
    if (entry && frame[RELAY_HEADER] === entry.epoch % 256)
      entry.link.receiveRelayed(frame.subarray(RELAY_HEADER + 1));
  }

  /** Starts the offer while the join request is on its way, which saves a round trip to the server. */
  callAhead(): void {
    this.#ahead = this.#createLink();
    this.#ahead.link.start();
  }

  link(to: string, epoch: number): PeerLink {
    const entry = Object.assign(this.#ahead ?? this.#createLink(), { to, epoch });
    this.#ahead = undefined;
    this.#links.set(to, entry);
    return entry.link;
  }

  tell(to: string, signal: Note | PeerSignal): void {
    this.#context.socket.send({ type: "signal", from: this.address, to, signal });
  }

  list(listing: Listing): Promise<Whereabouts> {
    return this.#context.socket.request({
      type: "host",
      secret: this.secret,
      ...listing,
    }) as Promise<Whereabouts>;
  }

  locate(seed: string): Promise<Whereabouts> {
    return this.#context.socket.request({ type: "locate", seed });
  }

  unlist(forGood: boolean): void {
    this.#context.socket.send({ type: "unlist", from: this.address, forGood });
  }

  close(): void {
    this.events = {};
    this.#ahead?.link.close();
    if (this.#context.endpoints.delete(this.address))
      this.#context.socket.send({ type: "detach", from: this.address });
  }

  #createLink(): LinkEntry {
    const { socket, createConnection } = this.#context;
    const link = new PeerLink({
      createConnection,
      isPolite: () => this.address < entry.to,
      canSignal: () => socket.isOnline,
      signal: (signal) => {
        const stamped = { ...signal, epoch: entry.epoch };
        if (entry.to) this.tell(entry.to, stamped);
        else socket.send({ type: "call", secret: this.secret, signal: stamped });
      },
      canRelay: () => socket.isOnline && socket.welcome.relay,
      relay: (bytes) => {
        const header = this.address + entry.to;
        const frame = new Uint8Array(RELAY_HEADER + 1 + bytes.length);
        for (let index = 0; index < RELAY_HEADER; index++) frame[index] = header.charCodeAt(index);
        frame[RELAY_HEADER] = entry.epoch;
        frame.set(bytes, RELAY_HEADER + 1);
        socket.relay(frame);
      },
      closed: () => this.#links.get(entry.to) === entry && this.#links.delete(entry.to),
    });
    const entry: LinkEntry = { link, to: "", epoch: 0 };
    return entry;
  }
}
