import { encodeValue } from "../codec/index.ts";
import type { Delivery } from "../enet/index.ts";
import { Admission, type Applicant } from "./admission.ts";
import { checkRecord, checkSize, checkText } from "./checks.ts";
import { Connection } from "./connection.ts";
import {
  HELLO,
  isAddressedTo,
  MESSAGE,
  PATCH,
  PLAYER_DATA,
  WELCOME,
  type Frame,
  type Hello,
  type Message,
  type MessageFrame,
} from "./frames.ts";
import {
  INTERRUPTED_AFTER,
  MAX_NAME,
  MAX_PAYLOAD_BYTES,
  MAX_PLAYER_DATA_BYTES,
  MAX_QUEUED_BYTES,
  SEAT_KEPT_FOR,
} from "./limits.ts";
import { Lister, listingOf } from "./lister.ts";
import { LobbyError } from "./lobby-error.ts";
import type { Member, Role } from "./member.ts";
import { diff, patch } from "./patch.ts";
import type { Term } from "./rendezvous.ts";
import { seatAt, seatsOf, withoutPlayer, withPlayer, withSeat, type Room } from "./room.ts";
import type { LeaveReason } from "./types.ts";

const MEASURE_EVERY = 1000;
const MAX_BANNED = 256;

type Packet = [bytes: Uint8Array, channel?: number, delivery?: Delivery];

interface Guest {
  id: number;
  connection: Connection;
  /** What is kept for a player who has yet to greet a new host. */
  waiting?: { packets: Packet[]; bytes: number };
}

/** Owns the room, passes messages between guests, and keeps the lobby listed. */
export class HostRole implements Role {
  readonly epoch: number;
  readonly #member: Member;
  readonly #admission: Admission;
  readonly #lister: Lister;
  readonly #guests = new Map<number, Guest>();
  /** The state as the guests have it. A game may edit `session.state` in place, and then set it. */
  #sentState: object;
  #measuredAt = 0;

  /** Awaits the others in `room`. `follow` turns this member into a guest of another host. */
  constructor(member: Member, epoch: number, room: Room, follow: (term: Term) => void) {
    this.epoch = epoch;
    this.#member = member;
    this.#sentState = structuredClone(room.state);
    this.#admission = new Admission(member, this);
    const { settings } = member;
    const { rendezvous } = settings;
    this.#lister = new Lister(rendezvous, (term) => {
      for (const connection of this.#dismiss()) connection.drop();
      follow(term);
    });
    for (const {
      player: { id },
      address,
    } of seatsOf(room)) {
      if (id === member.id) continue;
      const connection = new Connection(rendezvous.link(address, epoch), room.channels, settings);
      this.#attend({ id, connection, waiting: { packets: [], bytes: 0 } });
    }
    rendezvous.events = {
      knock: (from, knock) => this.#admission.knock(from, knock),
      joinRequest: (from, request) => this.#admission.knock(from, request),
      stale: () => this.#lister.refresh(),
      note: (from, { type }) => {
        if (type === "cancel") this.#admission.cancel(from);
        if (type === "host-lost" && !seatAt(member.room, from)) {
          rendezvous.tell(from, { type: "refuse", reason: "connection-lost" });
        }
      },
    };
  }

  /** Makes `next` the room, for everyone. `newcomer` gets it whole. */
  commit(next: Room, newcomer?: Guest): void {
    const member = this.#member;
    const isNewState = next.state !== member.room.state;
    const changes = diff(isNewState ? { ...member.room, state: this.#sentState } : member.room, next);
    if (isNewState) this.#sentState = structuredClone(next.state);
    const room = patch(member.room, changes);
    const packet = encodeValue([PATCH, changes]);
    for (const guest of this.#guests.values()) {
      if (guest === newcomer) {
        const { packets = [] } = guest.waiting ?? {};
        guest.waiting = undefined;
        this.#post(guest, [encodeValue([WELCOME, guest.id, room, !!member.settings.compression])]);
        for (const kept of packets) this.#post(guest, kept);
      } else if (changes.length > 0 && !guest.waiting) this.#post(guest, [packet]);
    }
    if (member.plays(this)) this.#lister.update(listingOf(room, this.epoch));
    member.setRoom(room);
  }

  send({ frame, channel, delivery }: Message): boolean {
    const bytes = encodeValue(frame.slice(0, 5));
    for (const guest of this.#guests.values()) {
      if (guest.id !== frame[1] && isAddressedTo(frame, guest.id))
        this.#post(guest, [bytes, channel, delivery]);
    }
    return true;
  }

  sendPlayerData(): void {
    const { room, id, settings } = this.#member;
    this.commit(withPlayer(room, id, { data: settings.playerData }));
  }

  seat({ address, device, connection }: Applicant, hello: Hello, formerId: number | undefined): void {
    const { room } = this.#member;
    const id = formerId ?? room.nextId;
    this.#guests.get(id)?.connection.drop();
    connection.compresses = hello.compression === true;
    const {
      roundTripTime,
      link: { path },
    } = connection;
    const player = {
      id,
      name: hello.name,
      data: hello.data,
      isHost: false,
      connected: true,
      roundTripTime,
      path,
    };
    const next = withSeat({ ...room, nextId: Math.max(room.nextId, id + 1) }, { player, address, device });
    this.commit(next, this.#attend({ id, connection }));
  }

  silenceOf(id: number): number | undefined {
    return this.#guests.get(id)?.connection.link.silence;
  }

  kick(id: number, reason?: string): void {
    const guest = this.#guests.get(id);
    if (!guest) throw new RangeError(`There is no guest with the id ${id}`);
    void guest.connection.end(new LobbyError("kicked", reason));
    const { room } = this.#member;
    const bannedDevices = [...room.bannedDevices, room.seats[id]!.device].slice(-MAX_BANNED);
    this.#remove(guest, "kicked", { ...room, bannedDevices });
  }

  tick(): void {
    const member = this.#member;
    const isDue = Date.now() - this.#measuredAt >= MEASURE_EVERY;
    if (isDue) this.#measuredAt = Date.now();
    this.#admission.tick();
    for (const { connection } of this.#guests.values()) {
      connection.link.tick();
      if (connection.link.silence > SEAT_KEPT_FOR) connection.fail();
    }
    if (!member.plays(this)) return;

    let { room } = member;
    let longestSilence = 0;
    for (const { id, connection, waiting } of this.#guests.values()) {
      const { silence, path } = connection.link;
      longestSilence = Math.max(longestSilence, silence);
      if (silence > INTERRUPTED_AFTER) room = withPlayer(room, id, { connected: false });
      else if (!waiting)
        room = withPlayer(room, id, {
          connected: true,
          path,
          ...(isDue && { roundTripTime: connection.roundTripTime }),
        });
    }
    member.outbox.prune(longestSilence);
    // The silence may be this end's. Asking the directory shows whether its socket has died too.
    if (isDue && longestSilence > INTERRUPTED_AFTER)
      member.settings.rendezvous.locate(room.seed).catch(() => {});
    this.commit(room);
  }

  leave(error?: LobbyError): Promise<unknown> {
    const handsOver = this.#unlist(error);
    const { room, settings } = this.#member;
    // The goodbye waits behind all that a slow guest is still owed.
    for (const id of handsOver ? this.#guests.keys() : [])
      settings.rendezvous.tell(room.seats[id]!.address, { type: "host-lost" });
    const reason = handsOver ? undefined : (error ?? new LobbyError("no-host"));
    return Promise.all(this.#dismiss().map((connection) => connection.end(reason)));
  }

  hangUp(): void {
    this.#unlist();
    for (const connection of this.#dismiss()) connection.hangUp();
  }

  /** Gives whether a guest may take over. */
  #unlist(error?: LobbyError): boolean {
    const handsOver = !error && this.#member.room.migration && this.#guests.size > 0;
    this.#lister.unlist(!handsOver);
    return handsOver;
  }

  #dismiss(): Connection[] {
    const connections = [...this.#guests.values()].map((guest) => guest.connection);
    this.#guests.clear();
    this.#admission.close();
    return connections;
  }

  #attend(guest: Guest): Guest {
    this.#guests.set(guest.id, guest);
    guest.connection.events = {
      frame: (frame, channel, delivery) => this.#receive(guest, frame, channel, delivery),
      closed: (politely) => this.#remove(guest, politely ? "left" : "connection-lost"),
    };
    return guest;
  }

  #remove(guest: Guest, reason: LeaveReason, room = this.#member.room): void {
    this.#guests.delete(guest.id);
    this.commit(withoutPlayer(room, guest.id, reason));
  }

  #receive(guest: Guest, frame: Frame, channel: number, delivery: Delivery): void {
    const member = this.#member;
    const withData = (data: object) => {
      checkRecord("playerData", data, MAX_PLAYER_DATA_BYTES);
      return withPlayer(member.room, guest.id, { data, connected: true });
    };
    if (frame[0] === HELLO && guest.waiting) {
      guest.connection.compresses = frame[1].compression === true;
      this.commit(withData(frame[1].data), guest);
    } else if (frame[0] === PLAYER_DATA) this.commit(withData(frame[1]));
    else if (frame[0] === MESSAGE) {
      const message = { frame: vouchFor(frame, guest.id), channel, delivery };
      this.send(message);
      if (isAddressedTo(frame, member.id)) member.inbox.receive(message);
    }
  }

  #post(guest: Guest, packet: Packet): void {
    const { connection, waiting } = guest;
    try {
      if (!waiting) return connection.sendEncoded(...packet);
      if (packet[2] !== "reliable") return;
      waiting.packets.push(packet);
      if ((waiting.bytes += packet[0].length) <= MAX_QUEUED_BYTES / 2) return;
    } catch {
      // The queue is full.
    }
    // Going on would skip a reliable message. The roster changes once the caller is done with it.
    const { events } = connection;
    connection.drop();
    queueMicrotask(() => this.#guests.get(guest.id) === guest && events?.closed(false));
  }
}

/** Checks a guest's message, so that no other guest can be made to choke on it, and names its true sender. */
function vouchFor([, , sequence, name, payload, to, except]: MessageFrame, from: number): MessageFrame {
  if (name !== null) checkText("name", name, MAX_NAME);
  if (typeof sequence !== "number" || !ArrayBuffer.isView(payload)) throw new TypeError();
  return [MESSAGE, from, sequence, name, checkSize("payload", payload, MAX_PAYLOAD_BYTES), to, except];
}
