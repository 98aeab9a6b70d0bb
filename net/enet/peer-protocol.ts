import type { Datagram } from "./datagram-reader.ts";
import type { Addressing } from "./datagram-writer.ts";
import { ANY_SESSION, handshakeFields, readHandshake, type Handshake } from "./handshake.ts";
import { Liveness } from "./liveness.ts";
import type { DisconnectReason } from "./peer.ts";
import { Receiver, type Deliver } from "./receiver.ts";
import type { Job, Scheduler } from "./scheduler.ts";
import { Sender, type Outlet } from "./sender.ts";
import type { ThrottleFields } from "./throttle.ts";
import { EAGER_PING_INTERVAL, GOODBYE_COPIES, HELD_BACK_RETRY, THROTTLE_SCALE } from "./tuning.ts";
import {
  ACKNOWLEDGE,
  acknowledgement,
  ahead,
  BANDWIDTH_LIMIT,
  carriesPayload,
  CONNECT,
  CONTROL_CHANNEL,
  createCommand,
  DISCONNECT,
  FLAG_ACKNOWLEDGE,
  FLAG_UNSEQUENCED,
  FRAGMENT_HEADER_SIZE,
  HEADER_COMPRESSED,
  MIN_MTU,
  NO_PEER,
  packKey,
  PING,
  SESSION_MASK,
  SESSION_SHIFT,
  THROTTLE_CONFIGURE,
  VERIFY_CONNECT,
  wrap,
  type Command,
} from "./wire.ts";

/** What a peer's protocol needs from its host. */
export interface HostServices extends Outlet {
  readonly scheduler: Scheduler;
  /** Frees the peer's id. */
  forget(protocol: PeerProtocol): void;
}

/** What the protocol tells the `Peer` in front of it. All but `progressed` are called among the host's events. */
export interface Observer {
  opened(data: number): void;
  received: Deliver;
  /** The queue may have become shorter. */
  progressed(): void;
  ended(reason: DisconnectReason, data: number): void;
}

/** A client starts at `connecting` and a server at `accepting`. Each leads to those below it, and never back. */
type State =
  /** Our connect command awaits its verify command. */
  | { name: "connecting" }
  /** Our verify command awaits its acknowledgement. */
  | { name: "accepting"; data: number }
  | { name: "open" }
  /** Our disconnect command awaits its acknowledgement. */
  | { name: "closing" }
  /** `goodbye` is still to be sent, with no acknowledgement expected. */
  | { name: "ended"; goodbye?: Command };

/** One peer's state machine, from the handshake to the goodbye. */
export class PeerProtocol implements Job {
  readonly id: number;
  readonly address: string;
  readonly addressing: Addressing;
  readonly sender: Sender;
  readonly receiver: Receiver;
  readonly liveness: Liveness;
  observer!: Observer;
  state: State = { name: "connecting" };
  channels: number;
  bytesReceived = 0;
  dueAt = Infinity;
  slot = -1;
  isAwake = false;
  readonly #host: HostServices;
  /** The session number that the other side's datagrams carry. */
  #incomingSession = 0;
  /** Control commands' sequence numbers, counted without wrapping: the last seen, and by type the newest applied. */
  #controlSequence = 0;
  readonly #applied: number[] = [];

  constructor(host: HostServices, id: number, address: string, channels: number) {
    const { settings, scheduler } = host;
    const now = settings.clock();
    this.#host = host;
    this.id = id;
    this.address = address;
    this.channels = channels;
    this.addressing = { header: NO_PEER, connectId: 0, mtu: settings.mtu };
    this.sender = new Sender(host, this.addressing, now);
    this.liveness = new Liveness(now);
    this.receiver = new Receiver(settings, (channel, bytes, delivery) =>
      scheduler.later(() => {
        this.receiver.release(bytes);
        this.observer.received(channel, bytes, delivery);
      }),
    );
  }

  get hasEnded(): boolean {
    return this.state.name === "ended";
  }

  /** Asks to be run with the next service. */
  wake(): void {
    this.#host.scheduler.wake(this);
  }

  connect(data: number): void {
    this.addressing.connectId = (this.#host.settings.random() * 2 ** 32) >>> 0;
    this.#sendHandshake(CONNECT, ANY_SESSION, ANY_SESSION, data);
  }

  accept(offer: Handshake): void {
    this.state = { name: "accepting", data: offer.data };
    // A client that reuses its peer id names its last sessions; new ones keep stale datagrams out.
    this.#agree(offer, offer.sessionToServer + 1, offer.sessionToClient + 1);
    this.sender.throttle.fields = offer.throttle;
    this.#sendHandshake(VERIFY_CONNECT, this.addressing.header >> SESSION_SHIFT, this.#incomingSession, 0);
  }

  sendControl(type: number, fields: readonly number[]): void {
    if (this.state.name !== "open") return;
    this.sender.sendControl(type, fields);
    this.wake();
  }

  /** Says goodbye and waits for the acknowledgement. */
  close(data: number): void {
    if (this.state.name !== "open") return this.abort("closed", data);
    this.receiver.close();
    this.sendControl(DISCONNECT, [data]);
    this.state = { name: "closing" };
  }

  /** Says goodbye without waiting. */
  abort(reason: DisconnectReason, data = 0): void {
    const goodbye = createCommand(DISCONNECT, FLAG_UNSEQUENCED, CONTROL_CHANNEL, 0, [data]);
    this.end(reason, 0, this.addressing.header === NO_PEER ? undefined : goodbye);
  }

  end(reason: DisconnectReason, data = 0, goodbye?: Command): void {
    const { name } = this.state;
    if (name === "ended") return;
    this.state = { name: "ended", goodbye };
    this.receiver.close();
    this.#host.forget(this);
    this.wake();
    // The application has not heard of a client whose handshake never finished.
    if (name !== "accepting")
      this.#host.scheduler.later(() => this.observer.ended(name === "closing" ? "closed" : reason, data));
  }

  /** Takes a datagram that bears this peer's id and address. */
  receive(datagram: Datagram, size: number): void {
    const { settings } = this.#host;
    const { header, sentTime } = datagram;
    const session = (header >> SESSION_SHIFT) & SESSION_MASK;
    if (this.state.name !== "connecting" && session !== this.#incomingSession) return;
    if (header & HEADER_COMPRESSED) return this.abort("compressed");
    if (settings.checksum && !datagram.passesChecksum(this.addressing.connectId)) return;
    const now = settings.clock();
    this.bytesReceived += size;
    for (let command; !this.hasEnded && (command = datagram.next());) {
      const wantsAcknowledgement = command.flags & FLAG_ACKNOWLEDGE && sentTime !== undefined;
      const key = wantsAcknowledgement ? packKey(command.channel, command.sequence, sentTime) : undefined;
      if (this.#handle(command, key, now) && key !== undefined) this.sender.acknowledgements.add(key);
      if (this.receiver.error) this.abort(this.receiver.error);
    }
    this.wake();
  }

  /** Runs the timers and sends what is due. */
  run(now: number): number {
    const { sender, liveness } = this;
    const { timeout } = sender.recovery.roundTrip;
    liveness.allowForStall(now, this.dueAt);
    if (now >= liveness.deadline(timeout)) this.abort("timeout");
    if (this.state.name === "ended") {
      const { goodbye } = this.state;
      this.state = { name: "ended" };
      if (goodbye) this.#sendGoodbye(goodbye, now);
      return Infinity;
    }

    const longestInterval = sender.throttle.value < THROTTLE_SCALE ? EAGER_PING_INTERVAL : Infinity;
    const pingAt = liveness.answeredAt + Math.min(liveness.pingInterval, longestInterval);
    if (!sender.awaitsAcknowledgement && now >= pingAt) sender.sendControl(PING, []);
    const isLinkFull = this.#sendAll(now);
    if (isLinkFull) sender.recovery.probeTimerStart = now;
    this.observer.progressed();
    if (sender.awaitsAcknowledgement) liveness.startWaiting(now);
    return Math.min(
      isLinkFull ? now + HELD_BACK_RETRY : sender.dueAt(now),
      sender.awaitsAcknowledgement ? liveness.deadline(timeout) : pingAt,
    );
  }

  /** Returns whether the link held the sender back. */
  #sendAll(now: number): boolean {
    const { settings } = this.#host;
    while (!this.hasEnded) {
      if (!settings.canSend(this.address)) return true;
      if (!this.sender.sendNext(this.address, now, this.receiver.hasGap)) break;
    }
    return false;
  }

  #sendGoodbye(goodbye: Command, now: number): void {
    const { settings, writer } = this.#host;
    for (let copy = 0; copy < GOODBYE_COPIES; copy++) {
      writer.add(goodbye, MIN_MTU);
      settings.send(this.address, writer.finish(this.addressing, now));
    }
  }

  /** `key` is what its acknowledgement would say. Returns whether the command may be acknowledged. */
  #handle(command: Command, key: number | undefined, now: number): boolean {
    const { type, channel, fields } = command;
    if (this.state.name === "connecting") this.#verify(command, now);
    else if (type === DISCONNECT)
      this.end("closed", fields[0], key === undefined ? key : acknowledgement(key));
    else if (type === ACKNOWLEDGE) this.#acknowledged(channel, fields[0]!, fields[1]!, now);
    // Only a client that has our verify command can address us, so any command stands for its acknowledgement.
    if (this.state.name === "accepting" && this.sender.bytesSent > 0) this.#open(this.state.data, now);
    if (this.state.name !== "open" || type === ACKNOWLEDGE) return false;
    if (carriesPayload(type)) return channel < this.channels && this.receiver.accept(command);
    this.#applySetting(command);
    return true;
  }

  #acknowledged(channel: number, sequence: number, sentTime: number, now: number): void {
    const settled = this.sender.acknowledged(channel, sequence, sentTime, now);
    if (settled) this.liveness.answered(now);
    if (settled?.type === DISCONNECT) this.end("closed");
  }

  /** Control commands may arrive out of order, and the newest of each type counts. */
  #applySetting({ type, sequence, fields }: Command): void {
    const { throttle, bandwidth } = this.sender;
    this.#controlSequence += ahead(sequence, this.#controlSequence);
    if (this.#controlSequence <= (this.#applied[type] ?? 0)) return;
    this.#applied[type] = this.#controlSequence;
    if (type === THROTTLE_CONFIGURE) throttle.fields = fields as ThrottleFields;
    if (type === BANDWIDTH_LIMIT) [bandwidth.incoming, bandwidth.outgoing] = fields as [number, number];
  }

  #sendHandshake(type: number, sessionToClient: number, sessionToServer: number, data: number): void {
    const { incomingBandwidth, outgoingBandwidth } = this.#host.settings;
    const fields = handshakeFields({
      ...this.addressing,
      peerId: this.id,
      sessionToClient,
      sessionToServer,
      channels: this.channels,
      incomingBandwidth,
      outgoingBandwidth,
      throttle: this.sender.throttle.fields,
      data,
    });
    this.sender.sendControl(type, fields);
    this.wake();
  }

  #agree(offer: Handshake, incomingSession: number, outgoingSession: number): void {
    const { addressing, sender } = this;
    this.#incomingSession = incomingSession & SESSION_MASK;
    this.channels = Math.min(offer.channels, this.channels);
    addressing.header = offer.peerId | ((outgoingSession & SESSION_MASK) << SESSION_SHIFT);
    addressing.connectId = offer.connectId;
    addressing.mtu = Math.max(MIN_MTU, Math.min(offer.mtu, addressing.mtu));
    sender.bandwidth.incoming = offer.incomingBandwidth;
    sender.bandwidth.outgoing = offer.outgoingBandwidth;
  }

  #verify(command: Command, now: number): void {
    const offer = readHandshake(command, VERIFY_CONNECT);
    if (offer?.connectId !== this.addressing.connectId) return;
    this.#agree(offer, offer.sessionToClient, offer.sessionToServer);
    if (this.sender.queue.lanes.length > this.channels) this.abort("too-few-channels");
    else this.#open(0, now);
  }

  #open(data: number, now: number): void {
    const { sender } = this;
    // With no acknowledgement to say which copy of our handshake arrived, the first gives the cautious round trip.
    const handshake = sender.control.unsettled.at(0);
    if (handshake) sender.acknowledged(CONTROL_CHANNEL, handshake.sequence, wrap(handshake.firstSentAt), now);
    this.liveness.answered(now);
    this.state = { name: "open" };
    sender.queue.fragmentSize = this.addressing.mtu - this.#host.writer.headerSize - FRAGMENT_HEADER_SIZE;
    this.#host.scheduler.later(() => this.observer.opened(data));
  }
}
