import { LobbyError } from "../../session/lobby-error.ts";
import type { Detour, HostStatus, Listing, Rendezvous, RendezvousEvents } from "../../session/rendezvous.ts";
import type { Clock } from "../../transport/clock.ts";
import type { Signal } from "../../transport/direct-path.ts";
import { PeerLink } from "../../transport/peer-link.ts";
import type { Connector } from "../connector.ts";

/** An ICE server that does not answer would hold gathering up for much longer. */
const GATHERING_TIMEOUT = 5000;

interface Entry {
  link: PeerLink;
  detour?: Detour;
}

/**
 * A session's stand-in for a directory. People carry the first signals of each guest's link, and after that the
 * machines signal through each other.
 */
export class InvitationEndpoint implements Rendezvous {
  readonly address: string;
  readonly isOnline = false;
  readonly clock: Clock;
  events: RendezvousEvents = {};
  /** As of the last time that this machine hosted. */
  epoch = 0;
  readonly #connect: Connector;
  /** Links that the session has yet to ask for, by address. */
  readonly #prepared = new Map<string, Entry>();

  constructor(address: string, clock: Clock, connect: Connector) {
    this.address = address;
    this.clock = clock;
    this.#connect = connect;
  }

  /** Makes the link to `to` ahead of the session. `signals` resolves with its description and candidates. */
  prepare(to: string): { link: PeerLink; signals: Promise<Signal[]> } {
    const connection = this.#connect();
    if (!connection) throw new Error("Invitations need WebRTC. In Node, install node-datachannel");
    const collected: Signal[] = [];
    let check!: () => void;
    const signals = new Promise<Signal[]>((resolve) => {
      const cancel = this.clock.after(GATHERING_TIMEOUT, () => resolve(collected));
      check = () => {
        if (connection.iceGatheringState !== "complete" || !collected.some((signal) => "sdp" in signal))
          return;
        cancel();
        resolve(collected);
      };
    });
    connection.addEventListener("icegatheringstatechange", check);
    const entry = this.#createEntry(to, connection, (signal) => {
      collected.push(signal);
      check();
    });
    this.#prepared.set(to, entry);
    return { link: entry.link, signals };
  }

  isPrepared(to: string): boolean {
    return this.#prepared.has(to);
  }

  discard(to: string): void {
    this.#prepared.get(to)?.link.close();
    this.#prepared.delete(to);
  }

  link(to: string, _generation: number, detour?: Detour): PeerLink {
    const entry = this.#prepared.get(to) ?? this.#createEntry(to);
    this.#prepared.delete(to);
    entry.detour = detour;
    return entry.link;
  }

  async list({ epoch }: Listing): Promise<HostStatus> {
    this.epoch = epoch;
    return { host: this.address, epoch, presence: "live" };
  }

  async locate(): Promise<HostStatus> {
    throw new LobbyError("unreachable", "a lobby made by invitations has no directory");
  }

  tell(): void {}

  unlist(): void {}

  close(): void {
    for (const to of [...this.#prepared.keys()]) this.discard(to);
  }

  #createEntry(to: string, first?: RTCPeerConnection, collect?: (signal: Signal) => void): Entry {
    const unused = [first];
    const entry: Entry = {
      link: new PeerLink({
        clock: this.clock,
        createConnection: () => unused.pop() ?? this.#connect(),
        isPolite: () => this.address < to,
        signal(signal) {
          const isFirst = !("attempt" in signal) || signal.attempt === 1;
          if (collect && isFirst) collect(signal);
          else entry.detour?.signal(signal);
        },
        canSignal: () => !!entry.detour?.canSignal(),
      }),
    };
    return entry;
  }
}
