import type { Detour } from "../../../session/rendezvous.ts";
import type { Clock } from "../../../transport/clock.ts";
import type { Signal } from "../../../transport/direct-path.ts";
import { PeerLink } from "../../../transport/peer-link.ts";

/** The machine's own addresses are gathered within this time of a description, and go with it. */
const LOCAL_GATHERING = 25;
/** Those from STUN and TURN servers follow together, at the latest after this. */
const SERVER_GATHERING = 1200;

export interface MailedLinkOptions {
  clock: Clock;
  createConnection(): RTCPeerConnection | undefined;
  isPolite(): boolean;
  isOnline(): boolean;
  closed(): void;
}

export interface Destination {
  generation: number;
  detour: Detour | undefined;
  send(signals: Signal[]): void;
}

/** A link whose signals go by mail. Every mail costs an event on every relay, so signals are sent in batches. */
export class MailedLink {
  readonly link: PeerLink;
  /** Whether any signal has come from the other end. */
  isAnswered = false;
  readonly #clock: Clock;
  #destination: Destination | undefined;
  #connection: RTCPeerConnection | undefined;
  #batch: Signal[] = [];
  #cancelWait: (() => void) | undefined;
  #isDue = false;

  constructor({ clock, createConnection, isPolite, isOnline, closed }: MailedLinkOptions) {
    this.#clock = clock;
    this.link = new PeerLink({
      clock,
      isPolite,
      createConnection: () => {
        this.#connection = createConnection();
        this.#connection?.addEventListener("icegatheringstatechange", () => this.#sendIfGathered());
        return this.#connection;
      },
      signal: (signal) => this.#destination?.detour?.signal(signal) || this.#add(signal),
      canSignal: () => {
        const detour = this.#destination?.detour;
        return !!detour?.canSignal() || ((detour?.mayRelay() ?? true) && isOnline());
      },
      closed: () => {
        this.#cancelWait?.();
        this.#batch = [];
        closed();
      },
    });
  }

  receive(generation: number, signal: Signal): void {
    if (generation !== this.#destination?.generation) return;
    this.isAnswered = true;
    this.link.receiveSignal(signal);
  }

  /** A link may start its offer before this, while the host is still being looked up. */
  address(destination: Destination): void {
    this.#destination = destination;
    if (this.#isDue) this.#send();
  }

  #add(signal: Signal): void {
    this.#batch.push(signal);
    if (signal.type !== "candidate") this.#sendAfter(LOCAL_GATHERING);
    else if (this.#batch.length === 1) this.#sendAfter(SERVER_GATHERING);
    this.#sendIfGathered();
  }

  #sendIfGathered(): void {
    // Candidates that are already gathered may still be on their way to us.
    if (this.#connection?.iceGatheringState === "complete" && this.#batch.length > 0) this.#sendAfter(0);
  }

  #sendAfter(delay: number): void {
    this.#cancelWait?.();
    this.#cancelWait = this.#clock.after(delay, () => this.#send());
  }

  #send(): void {
    this.#cancelWait?.();
    this.#isDue = !this.#destination;
    if (!this.#destination) return;
    // Late candidates are of no use to a link that works.
    const isNeeded = !this.link.isDirect || this.#batch.some(({ type }) => type !== "candidate");
    const signals = this.#batch.splice(0);
    if (isNeeded && signals.length > 0) this.#destination.send(signals);
  }
}
