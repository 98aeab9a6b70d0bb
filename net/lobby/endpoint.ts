import type { Listing, Note, Rendezvous, RendezvousEvents, Whereabouts } from "../session/rendezvous.ts";
import { randomToken } from "../session/start.ts";
import { PeerLink } from "../transport/peer-link.ts";
import type { DirectorySocket } from "./directory-socket.ts";
import { RELAY_HEADER, type Delivered, type PeerSignal } from "./protocol.ts";

export interface EndpointContext {
  socket: DirectorySocket;
  /** The directory's open endpoints by address. */
  endpoints: Map<string, Endpoint>;
  createConnection(): RTCPeerConnection | undefined;
}

/** One session's address at the directory. The address is a hash of a secret that only this end knows. */
export class Endpoint implements Rendezvous {
  readonly secret = randomToken();
  address = "";
  events: RendezvousEvents = {};
  /** Ends the session, or the attempt at one. */
  leave: (() => unknown) | undefined;
  readonly #context: EndpointContext;
  readonly #links = new Map<string, { link: PeerLink; epoch: number }>();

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
    this.#links.get(from)?.link.receiveRelayed(frame.subarray(RELAY_HEADER));
  }

  link(to: string, epoch: number): PeerLink {
    const { socket, createConnection } = this.#context;
    const header = new TextEncoder().encode(this.address + to);
    const link: PeerLink = new PeerLink(
      {
        createConnection,
        polite: this.address < to,
        signal: (signal) => this.tell(to, { ...signal, epoch }),
        canSignal: () => socket.isOnline,
        canRelay: () => socket.isOnline && socket.welcome.relay,
        relay(bytes) {
          const frame = new Uint8Array(RELAY_HEADER + bytes.length);
          frame.set(header);
          frame.set(bytes, RELAY_HEADER);
          socket.relay(frame);
        },
        closed: () => this.#links.get(to)?.link === link && this.#links.delete(to),
      },
      epoch,
    );
    this.#links.set(to, { link, epoch });
    return link;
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
    if (this.#context.endpoints.delete(this.address))
      this.#context.socket.send({ type: "detach", from: this.address });
  }
}
