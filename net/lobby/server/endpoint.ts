import { randomToken } from "../../session/random-token.ts";
import type {
  Detour,
  HostStatus,
  Listing,
  Note,
  Rendezvous,
  RendezvousEvents,
} from "../../session/rendezvous.ts";
import type { Clock } from "../../transport/clock.ts";
import type { Signal } from "../../transport/direct-path.ts";
import { PeerLink } from "../../transport/peer-link.ts";
import type { AddressedPush, PeerSignal } from "../protocol.ts";
import { isUnreliable, unwrapRelayed, wrapRelayed } from "../relay/datagram.ts";
import { LinkAllowance } from "../relay/link-allowance.ts";
import type { DirectorySocket } from "./directory-socket.ts";

export interface EndpointContext {
  clock: Clock;
  socket: DirectorySocket;
  /** The directory's open endpoints by address. */
  endpoints: Map<string, Endpoint>;
  hasWebRtc: boolean;
  createConnection(): RTCPeerConnection | undefined;
}

interface LinkEntry {
  link: PeerLink;
  /** Empty until the directory has named the host. */
  to: string;
  generation: number;
  detour?: Detour;
  allowance?: LinkAllowance;
}

/** An unreliable datagram that would wait in the socket behind more than this is better lost. */
const MAX_BACKLOG = 32_768;
/** A host writes to all of its links at once, before the socket can send any of it. */
const BACKLOG_PER_LINK = 8192;

/** One session's address at the directory. The address is a hash of a secret that only this end knows. */
export class Endpoint implements Rendezvous {
  readonly secret = randomToken();
  address = "";
  events: RendezvousEvents = {};
  /** Ends the session, or the attempt at one. */
  leave: (() => unknown) | undefined;
  /** The host that it has asked to join, until that host is first heard. */
  awaitedHost: string | undefined;
  readonly #context: EndpointContext;
  readonly #links = new Map<string, LinkEntry>();
  #early: LinkEntry | undefined;

  constructor(context: EndpointContext) {
    this.#context = context;
  }

  get isOnline(): boolean {
    return this.#context.socket.isOnline;
  }

  get hasWebRtc(): boolean {
    return this.#context.hasWebRtc;
  }

  open(address: string): void {
    this.address = address;
    this.#context.endpoints.set(address, this);
  }

  reconnected(): void {
    this.#context.socket.request({ type: "attach", secret: this.secret }).catch(() => {});
    this.events.stale?.();
  }

  receive(push: AddressedPush): void {
    if (push.type === "knock") return this.events.joinRequest?.(push.from, push);
    if (push.type === "unlisted") {
      if (push.from !== this.awaitedHost) return this.events.stale?.();
      return this.events.note?.(push.from, { type: "refuse", reason: "no-host" });
    }
    const { from, signal } = push;
    if (from === this.awaitedHost) this.awaitedHost = undefined;
    if (!("epoch" in signal)) return this.events.note?.(from, signal);
    const entry = this.#links.get(from);
    if (entry?.generation === signal.epoch) entry.link.receiveSignal(signal);
  }

  receiveRelayed(from: string, datagram: Uint8Array): void {
    if (from === this.awaitedHost) this.awaitedHost = undefined;
    const entry = this.#links.get(from);
    const bytes = entry && unwrapRelayed(datagram, entry.generation);
    if (bytes) entry.link.receiveRelayed(bytes);
  }

  /** Starts the first link's offer while the join request is on its way, which saves a round trip. */
  offerEarly(): void {
    this.#early = this.#createLink();
    this.#early.link.start();
  }

  link(to: string, generation: number, detour?: Detour): PeerLink {
    const entry = Object.assign(this.#early ?? this.#createLink(), { to, generation, detour });
    this.#early = undefined;
    this.#links.set(to, entry);
    return entry.link;
  }

  tell(to: string, signal: Note | PeerSignal): void {
    this.#context.socket.send({ type: "signal", from: this.address, to, signal });
  }

  list(listing: Listing): Promise<HostStatus> {
    const request = { type: "host", secret: this.secret, ...listing } as const;
    return this.#context.socket.request(request) as Promise<HostStatus>;
  }

  locate(seed: string): Promise<HostStatus> {
    return this.#context.socket.request({ type: "locate", seed });
  }

  unlist(forGood: boolean): void {
    this.#context.socket.send({ type: "unlist", from: this.address, forGood });
  }

  close(): void {
    this.events = {};
    this.#early?.link.close();
    if (this.#context.endpoints.delete(this.address))
      this.#context.socket.send({ type: "detach", from: this.address });
  }

  #createLink(): LinkEntry {
    const { clock, socket, createConnection } = this.#context;
    const mayUseServer = () => socket.isOnline && (entry.detour?.mayRelay() ?? true);
    const link = new PeerLink({
      clock,
      createConnection,
      isPolite: () => this.address < entry.to,
      canSignal: () => !!entry.detour?.canSignal() || mayUseServer(),
      signal: (signal) => entry.detour?.signal(signal) || this.#signal(entry, signal),
      canRelay: () => socket.welcome.relay && mayUseServer(),
      relay: (bytes) => this.#relay(entry, bytes),
      closed: () => this.#links.get(entry.to) === entry && this.#links.delete(entry.to),
    });
    const entry: LinkEntry = { link, to: "", generation: 0 };
    return entry;
  }

  #signal({ to, generation }: LinkEntry, signal: Signal): void {
    const stamped = { ...signal, epoch: generation };
    if (to) this.tell(to, stamped);
    else this.#context.socket.send({ type: "call", secret: this.secret, signal: stamped });
  }

  /** Drops here what the server would drop, so that an honest client is never taken for a flood. */
  #relay(entry: LinkEntry, bytes: Uint8Array): void {
    const { clock, socket } = this.#context;
    const { relayRate } = socket.welcome;
    const datagram = wrapRelayed(this.address, entry.to, entry.generation, bytes);
    const maxBacklog = MAX_BACKLOG + BACKLOG_PER_LINK * this.#links.size;
    if (socket.backlog > (isUnreliable(datagram) ? maxBacklog : 2 * maxBacklog)) return;
    if (relayRate) entry.allowance ??= new LinkAllowance(clock, relayRate);
    if (entry.allowance?.take(datagram) ?? true) socket.send(datagram);
  }
}
