import type { DatagramReader } from "./datagram-reader.ts";
import type { DatagramWriter, Route } from "./datagram-writer.ts";
import { ANY_SESSION, readOffer, windowFor, type Handshake, type Offer } from "./handshake.ts";
import type { Outgoing } from "./lane.ts";
import { Liveness } from "./liveness.ts";
import type { Settings } from "./options.ts";
import type { Pacer } from "./pacer.ts";
import type { Delivery, DisconnectReason } from "./peer.ts";
import { acknowledgement, packKey } from "./receipts.ts";
import { Receiver } from "./receiver.ts";
import { Sender } from "./sender.ts";
import type { Timed } from "./timer-heap.ts";
import {
  ACKNOWLEDGE,
  ahead,
  BANDWIDTH_LIMIT,
  carriesPayload,
  CONNECT,
  CONTROL_CHANNEL,
  DISCONNECT,
  FLAG_ACKNOWLEDGE,
  FLAG_UNSEQUENCED,
  NO_BYTES,
  NO_PEER,
  PING,
  SESSION_MASK,
  THROTTLE_CONFIGURE,
  VERIFY_CONNECT,
  wireTime,
  type Command,
} from "./wire.ts";

/** How soon, in ms, a link that held us back is asked again if nobody calls `resume`. */
const HELD_BACK_RETRY = 10;

/** What a connection needs from its host. */
export interface Owner {
  readonly settings: Settings;
  readonly writer: DatagramWriter;
  readonly pacer: Pacer;
  wake(connection: Connection): void;
  /** Runs `task` in `service`, where listeners may be called. */
  later(task: () => void): void;
  /** Frees the connection's id. `lastWord` is sent without waiting for an answer. */
  forget(connection: Connection, lastWord?: Command): void;
}

/** What a connection tells the `Peer` in front of it. */
export interface Observer {
  opened(data: number): void;
  received(channel: number, bytes: Uint8Array<ArrayBuffer>, delivery: Delivery): void;
  progressed(): void;
  ended(reason: DisconnectReason, data: number): void;
}

type Phase = "calling" | "answering" | "open" | "closing" | "ended";

/** One connection's state machine, from the handshake to the goodbye. */
export class Connection implements Timed {
  readonly id: number;
  readonly address: string;
  readonly route: Route;
  readonly sender: Sender;
  readonly receiver: Receiver;
  readonly liveness: Liveness;
  observer!: Observer;
  phase: Phase = "calling";
  channels = 0;
  /** The session number that the other side's datagrams carry. */
  session = 0;
  outgoingBandwidth = 0;
  bytesReceived = 0;
  dueAt = Infinity;
  slot = -1;
  isAwake = false;
  readonly #owner: Owner;
  #greeting!: Outgoing;
  #connectData = 0;
  /** For each kind of setting, the sequence number of the newest that was applied. */
  readonly #applied: (number | undefined)[] = [];

  constructor(owner: Owner, id: number, address: string, now: number) {
    const { settings } = owner;
    this.#owner = owner;
    this.id = id;
    this.address = address;
    this.route = { peerId: NO_PEER, session: 0, connectId: 0, mtu: settings.mtu };
    this.sender = new Sender(settings, this.route, owner.writer, owner.pacer, now);
    this.liveness = new Liveness(now);
    this.receiver = new Receiver(settings, {
      deliver: (channel, bytes, delivery) =>
        owner.later(() => this.observer.received(channel, bytes, delivery)),
      fail: (reason) => this.abort(reason),
    });
  }

  call(channels: number, data: number): void {
    this.channels = channels;
    this.route.connectId = (this.#owner.settings.random() * 2 ** 32) >>> 0;
    this.#greet(CONNECT, ANY_SESSION, ANY_SESSION, data);
  }

  answer(offer: Offer): void {
    this.phase = "answering";
    this.#agree(offer);
    this.#connectData = offer.data;
    this.sender.throttle.configuration = offer.throttle;
    // A caller that reuses its peer id names its last sessions; new ones keep stale datagrams out.
    this.route.session = (offer.sessionToCaller + 1) & SESSION_MASK;
    this.session = (offer.sessionToAnswerer + 1) & SESSION_MASK;
    this.#greet(VERIFY_CONNECT, this.route.session, this.session, 0);
  }

  sendControl(type: number, ...fields: number[]): void {
    if (this.phase !== "open") return;
    this.sender.sendControl(type, fields);
    this.#owner.wake(this);
  }

  /** Says goodbye and waits for the answer. */
  close(data: number): void {
    if (this.phase === "closing") return;
    if (this.phase !== "open") return this.abort("closed", data);
    this.sender.abandon();
    this.receiver.close();
    this.sendControl(DISCONNECT, data);
    this.phase = "closing";
  }

  /** Says goodbye without waiting. */
  abort(reason: DisconnectReason, data = 0): void {
    const goodbye = {
      type: DISCONNECT,
      flags: FLAG_UNSEQUENCED,
      channel: CONTROL_CHANNEL,
      sequence: 0,
      fields: [data],
      payload: NO_BYTES,
    };
    this.end(reason, 0, this.route.peerId === NO_PEER ? undefined : goodbye);
  }

  end(reason: DisconnectReason, data = 0, lastWord?: Command): void {
    const { phase } = this;
    if (phase === "ended") return;
    this.phase = "ended";
    this.receiver.close();
    this.#owner.forget(this, lastWord);
    // Nobody has heard of a caller whose handshake never finished.
    if (phase === "answering") return;
    this.#owner.later(() => this.observer.ended(phase === "closing" ? "closed" : reason, data));
  }

  receive(datagram: DatagramReader, now: number): void {
    const { sentTime } = datagram;
    this.bytesReceived += datagram.bytes.length;
    for (let command; this.phase !== "ended" && (command = datagram.next());) {
      const isTaken = this.#handle(command, sentTime, now);
      if (isTaken && command.flags & FLAG_ACKNOWLEDGE && sentTime !== undefined)
        this.sender.receipts.owe(packKey(command.channel, command.sequence, sentTime));
    }
    this.#owner.wake(this);
  }

  /** Runs timers and sends what is due. Returns when it next has something to do. */
  service(now: number): number {
    const { sender, liveness, address } = this;
    const { settings } = this.#owner;
    const { timeout } = sender.recovery.roundTrip;
    liveness.excuseStall(now, this.dueAt);
    if (now >= liveness.deadline(timeout)) {
      this.abort("timeout");
      return Infinity;
    }
    const pingAt = liveness.pingAt(sender.throttle.isClosing);
    if (!sender.expectsAnswer && now >= pingAt) sender.sendControl(PING, []);

    let isHeldBack = false;
    while (this.phase !== "ended" && !(isHeldBack = !settings.canSend(address))) {
      const datagram = sender.nextDatagram(now, this.receiver.isLosingFragments);
      if (!datagram) break;
      settings.send(address, datagram);
    }
    if (isHeldBack) sender.recovery.quietSince = now;
    this.observer.progressed();
    if (sender.expectsAnswer) liveness.wait(now);
    return Math.min(
      isHeldBack ? now + HELD_BACK_RETRY : sender.dueAt,
      sender.expectsAnswer ? Infinity : pingAt,
      liveness.deadline(timeout),
    );
  }

  /** Returns whether the command may be acknowledged. */
  #handle(command: Command, sentTime: number | undefined, now: number): boolean {
    const { type, channel, sequence } = command;
    const [first, second] = command.fields as [number, number];
    if (this.phase === "calling") return type === VERIFY_CONNECT && this.#verify(command, now);
    if (type === DISCONNECT) {
      const wantsAnswer = command.flags & FLAG_ACKNOWLEDGE && sentTime !== undefined;
      this.end(
        "closed",
        first,
        wantsAnswer ? acknowledgement(packKey(channel, sequence, sentTime)) : undefined,
      );
      return false;
    }
    if (type === ACKNOWLEDGE) this.#acknowledge(channel, first, second, now);
    // Only a caller that has our answer can address us, so any command stands for its acknowledgement.
    if (this.phase === "answering" && this.#greeting.serial > 0) this.#open(now);
    if (this.phase !== "open" || type === ACKNOWLEDGE) return false;
    if (carriesPayload(type)) return channel < this.channels && this.receiver.accept(command);

    if (ahead(sequence, this.#applied[type] ?? sequence - 1) > 0) {
      this.#applied[type] = sequence;
      if (type === THROTTLE_CONFIGURE) this.sender.throttle.configuration = command.fields;
      if (type === BANDWIDTH_LIMIT) {
        this.sender.limitBandwidth(first);
        this.outgoingBandwidth = second;
      }
    }
    // Pings move the numbers on, so a setting that is long past must not look like one to come.
    this.#applied.forEach((applied, kind) => {
      if (applied !== undefined && ahead(sequence, applied) > 0x4000) this.#applied[kind] = undefined;
    });
    return type !== CONNECT;
  }

  #acknowledge(channel: number, sequence: number, sentTime: number, now: number): void {
    const settled = this.sender.acknowledge(channel, sequence, sentTime, now);
    if (!settled) return;
    this.liveness.answered(now);
    if (settled.type === DISCONNECT) this.end("closed");
  }

  #verify(command: Command, now: number): boolean {
    const offer = readOffer(command, this.#owner.settings);
    if (offer?.connectId !== this.route.connectId) return false;
    this.#agree({ ...offer, channels: Math.min(offer.channels, this.channels) });
    this.session = offer.sessionToCaller & SESSION_MASK;
    this.route.session = offer.sessionToAnswerer & SESSION_MASK;
    if (this.sender.queue.lanes.length > this.channels) {
      this.abort("too-few-channels");
      return false;
    }
    this.#open(now);
    return true;
  }

  #greet(type: number, sessionToCaller: number, sessionToAnswerer: number, data: number): void {
    const { incomingBandwidth, outgoingBandwidth } = this.#owner.settings;
    const handshake: Handshake = [
      this.id,
      sessionToCaller,
      sessionToAnswerer,
      this.route.mtu,
      windowFor(incomingBandwidth),
      this.channels,
      incomingBandwidth,
      outgoingBandwidth,
      ...(this.sender.throttle.configuration as [number, number, number]),
      this.route.connectId,
      data,
    ];
    this.#greeting = this.sender.sendControl(type, handshake);
    this.#owner.wake(this);
  }

  #agree(offer: Offer): void {
    const { peerId, connectId, mtu } = offer;
    Object.assign(this.route, { peerId, connectId, mtu });
    this.channels = offer.channels;
    this.outgoingBandwidth = offer.outgoingBandwidth;
    this.sender.limitBandwidth(offer.incomingBandwidth);
  }

  #open(now: number): void {
    // With no acknowledgement to say which copy arrived, the first gives the cautious round trip.
    const { sequence, firstSentAt } = this.#greeting;
    this.#acknowledge(CONTROL_CHANNEL, sequence, wireTime(firstSentAt), now);
    this.phase = "open";
    this.sender.isOpen = true;
    this.#owner.later(() => this.observer.opened(this.#connectData));
  }
}
