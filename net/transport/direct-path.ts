import type { Clock } from "./clock.ts";
import { dataChannelLink, openDataChannel } from "./data-channel.ts";
import type { Link } from "./link-host.ts";

/** `attempt` counts peer connections: each try is a new one, which every WebRTC stack can do. */
export type Signal =
  | { type: "offer" | "answer"; attempt: number; sdp: string }
  | { type: "candidate"; attempt: number; offerer: boolean; candidate: RTCIceCandidateInit }
  /** This end has no WebRTC. */
  | { type: "decline" };

type Candidate = Extract<Signal, { type: "candidate" }>;

export interface DirectPathOptions {
  clock: Clock;
  /** Gives undefined where there is no WebRTC. */
  createConnection(): RTCPeerConnection | undefined;
  /** When both ends offer at once, the polite one drops its offer and answers. */
  isPolite(): boolean;
  signal(signal: Signal): void;
  /** ICE has found a path. The channel opens a few round trips later, with no more signalling. */
  found(): void;
  opened(): void;
  /** No channel is to be expected from the current attempt. */
  failed(): void;
  datagram(bytes: Uint8Array): void;
  writable(): void;
}

interface Attempt {
  connection: RTCPeerConnection;
  link: Link;
  offerer?: boolean;
  /** Whether the remote description is set, without which candidates are refused. */
  described?: boolean;
}

const MAX_EARLY_CANDIDATES = 64;
/** Closing a peer connection discards what its channel has not yet sent, which may be a goodbye. */
const LINGER = 100;

/** Negotiates a data channel to one peer, and a new one whenever either end asks. */
export class DirectPath {
  /** Whether the open channel runs through a TURN server. */
  usesTurn = false;
  readonly #options: DirectPathOptions;
  /** An open channel is kept until its successor opens: it may yet recover, even with no server. */
  #open: Attempt | undefined;
  #pending: Attempt | undefined;
  #attempt = 0;
  #early: Candidate[] = [];
  #sawTurn = false;

  constructor(options: DirectPathOptions) {
    this.#options = options;
  }

  get link(): Link | undefined {
    return this.#open?.link;
  }

  get isAnswered(): boolean {
    return !!this.#pending?.described;
  }

  /** Makes the connection ahead of the offer, while the other end is busy making its own. */
  prepare(): void {
    this.#pending ??= this.#create();
  }

  dial(): void {
    const attempt = this.#begin(this.#attempt + 1, true);
    if (attempt) this.#describe(attempt, "offer").catch(() => this.#discard(attempt));
  }

  receive(signal: Signal): void {
    const pending = this.#pending;
    if (signal.type === "decline") this.#options.failed();
    else if (signal.type === "candidate") {
      this.#early = [...this.#early.slice(-MAX_EARLY_CANDIDATES), signal];
      this.#addCandidates();
    } else if (signal.type === "answer") {
      if (pending?.offerer && !pending.described && signal.attempt === this.#attempt)
        this.#accept(pending, signal);
    } else if (
      signal.attempt > this.#attempt ||
      (signal.attempt === this.#attempt && pending?.offerer && this.#options.isPolite())
    ) {
      const attempt = this.#begin(signal.attempt, false);
      if (attempt) this.#accept(attempt, signal);
    }
  }

  /** ICE may move to a better pair of candidates at any time. */
  async inspect(): Promise<void> {
    if (!this.#sawTurn) return;
    const stats = await (this.#open ?? this.#pending)?.connection.getStats().catch(() => {});
    stats?.forEach((report) => {
      // Firefox marks the pair itself.
      const pair = report.selected ? report : stats.get(report.selectedCandidatePairId);
      if (pair)
        this.usesTurn = [pair.localCandidateId, pair.remoteCandidateId].some(
          (id) => stats.get(id)?.candidateType === "relay",
        );
    });
  }

  close(): void {
    this.#discard(this.#open);
    this.#discard(this.#pending);
  }

  #begin(number: number, offerer: boolean): Attempt | undefined {
    if (this.#pending?.offerer !== undefined) this.#discard(this.#pending);
    this.#attempt = number;
    this.prepare();
    if (this.#pending) this.#pending.offerer = offerer;
    else {
      this.#options.signal({ type: "decline" });
      this.#options.failed();
    }
    return this.#pending;
  }

  #create(): Attempt | undefined {
    const options = this.#options;
    const connection = options.createConnection();
    if (!connection) return undefined;
    const channel = openDataChannel(connection);
    const attempt: Attempt = { connection, link: dataChannelLink(channel) };
    attempt.link.listen({
      datagram: options.datagram,
      writable: options.writable,
      closed: () => this.#discard(attempt),
    });
    channel.addEventListener("open", () => {
      if (attempt !== this.#pending) return;
      this.#discard(this.#open);
      this.#open = attempt;
      this.#pending = undefined;
      void this.inspect();
      options.opened();
    });
    connection.onicecandidate = ({ candidate }) => {
      if (!candidate?.candidate || (attempt !== this.#pending && this.#pending)) return;
      this.#note(candidate);
      options.signal({
        type: "candidate",
        attempt: this.#attempt,
        offerer: !!attempt.offerer,
        candidate: candidate.toJSON(),
      });
    };
    connection.oniceconnectionstatechange = () => {
      if (attempt !== this.#pending) return;
      if (connection.iceConnectionState === "failed") options.failed();
      if (connection.iceConnectionState === "connected") void this.inspect().then(options.found);
    };
    return attempt;
  }

  #accept(attempt: Attempt, { type, sdp }: RTCSessionDescriptionInit): void {
    const described = async () => {
      attempt.described = true;
      const answering = type === "offer" && this.#describe(attempt, "answer");
      this.#addCandidates();
      await answering;
    };
    attempt.connection
      .setRemoteDescription({ type, sdp })
      .then(described)
      .catch(() => this.#discard(attempt));
  }

  async #describe(attempt: Attempt, type: "offer" | "answer"): Promise<void> {
    const { connection } = attempt;
    await connection.setLocalDescription();
    if (attempt === this.#pending)
      this.#options.signal({ type, attempt: this.#attempt, sdp: connection.localDescription!.sdp });
  }

  #addCandidates(): void {
    const current = this.#pending ?? this.#open;
    this.#early = this.#early.filter(({ attempt, offerer, candidate }) => {
      if (attempt !== this.#attempt || !current?.described || offerer === current.offerer)
        return attempt >= this.#attempt;
      this.#note(candidate);
      // One candidate that this browser cannot use spoils none of the others.
      current.connection.addIceCandidate(candidate).catch(() => {});
      return false;
    });
  }

  #note(candidate: RTCIceCandidateInit): void {
    this.#sawTurn ||= / typ relay/.test(candidate?.candidate ?? "");
  }

  #discard(attempt: Attempt | undefined): void {
    if (!attempt) return;
    const { connection } = attempt;
    connection.onicecandidate = connection.oniceconnectionstatechange = null;
    if (attempt === this.#open) {
      this.#open = undefined;
      this.#options.clock.after(LINGER, () => connection.close());
    } else if (attempt === this.#pending) {
      this.#pending = undefined;
      connection.close();
    }
  }
}
