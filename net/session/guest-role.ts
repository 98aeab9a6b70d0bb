import { encodeValue } from "../codec/index.ts";
import type { Delivery } from "../enet/index.ts";
import { MAX_CHANNELS } from "../enet/wire.ts";
import { Connection } from "./connection.ts";
import {
  END,
  HELLO,
  MESSAGE,
  PATCH,
  PLAYER_DATA,
  SESSION_PROTOCOL,
  WELCOME,
  type Frame,
  type Hello,
  type Message,
} from "./frames.ts";
import { HostRole } from "./host-role.ts";
import { INTERRUPTED_AFTER, SEAT_KEPT_FOR } from "./limits.ts";
import { listingOf } from "./lister.ts";
import { LobbyError } from "./lobby-error.ts";
import type { Member, MemberSettings, Role } from "./member.ts";
import { diff, patch } from "./patch.ts";
import type { Term, Whereabouts } from "./rendezvous.ts";
import { hostOf, seatAt, seatsOf, withoutPlayer, withPlayer, type Room, type Seat } from "./room.ts";

/** Each guest in roster order waits this much longer to take over, so that they seldom collide. */
const TURN = 500;
/** How long the other guests get to say that they still hear the host. */
const OBJECTION_TIME = 1000;
const WITNESSES = 4;

/** Opens a connection to a host and greets it, by the relay if the data channel is not yet open. */
export function callHost(
  settings: MemberSettings,
  { host, epoch }: Term,
  proof?: Partial<Hello>,
): Connection {
  const connection = new Connection(settings.rendezvous.link(host, epoch), MAX_CHANNELS, settings);
  connection.connect();
  const { playerName: name, playerData: data, compression } = settings;
  connection.send([HELLO, { protocol: SESSION_PROTOCOL, compression: !!compression, name, data, ...proof }]);
  return connection;
}

export function becomeHost(member: Member, epoch: number, room: Room): HostRole {
  return (member.role = new HostRole(member, epoch, room, (term) => follow(member, term)));
}

function follow(member: Member, term: Term): void {
  member.role = new GuestRole(member, term, callHost(member.settings, term));
  member.setStatus("reconnecting");
}

/** Mirrors the host's room. When the host falls silent, finds it again, finds its heir, or takes over. */
export class GuestRole implements Role {
  readonly #member: Member;
  readonly #term: Term;
  readonly #connection: Connection;
  #isWelcome = false;
  /** The host is sending what it still has for us, and passes nothing more on. */
  #isHostLeaving = false;
  #hostLeft = false;
  /** Why the host is about to disconnect. */
  #verdict: LobbyError | undefined;
  /** Since when the directory and the other guests have agreed that the host is gone. */
  #vacantSince: number | undefined;
  #isSearching = false;
  #askedAt = 0;

  constructor(member: Member, term: Term, connection: Connection) {
    this.#member = member;
    this.#term = term;
    this.#connection = connection;
    const { rendezvous } = member.settings;
    connection.events = {
      frame: (...args) => this.#receive(...args),
      closed: (politely) => {
        if (this.#verdict || !politely) return this.#end(this.#verdict ?? new LobbyError("connection-lost"));
        if (!member.room.migration) return this.#end(new LobbyError("no-host"));
        this.#hostLeft = true;
        this.#isWelcome = false;
        this.tick();
      },
    };
    rendezvous.events = {
      note: (from, note) => {
        if (note.type === "refuse" && from === term.host)
          this.#end(this.#verdict ?? new LobbyError(note.reason));
        if (note.type === "host-lost" && from === term.host) return void (this.#isHostLeaving = true);
        const sender = seatAt(member.room, from)?.player;
        if (!sender) return;
        // A guest who was away before the host went has an older room, and must not take over with it.
        if (note.type === "host-lost" && (!this.#isLost || !sender.connected))
          rendezvous.tell(from, { type: "host-heard" });
        if (note.type === "host-heard" && !this.#hostLeft) this.#vacantSince = undefined;
      },
    };
  }

  send({ frame, channel, delivery }: Message): boolean {
    if (this.#isWelcome) this.#connection.sendEncoded(encodeValue(frame), channel, delivery);
    return this.#isWelcome;
  }

  sendPlayerData(): void {
    if (this.#isWelcome) this.#connection.send([PLAYER_DATA, this.#member.settings.playerData]);
  }

  tick(): void {
    const member = this.#member;
    const { link } = this.#connection;
    link.tick();
    if (link.silence > SEAT_KEPT_FOR) {
      return this.#end(
        this.#verdict ?? new LobbyError(this.#hostLeft || this.#vacantSince ? "no-host" : "connection-lost"),
      );
    }
    if (this.#isLost) {
      void this.#search();
      member.setStatus("reconnecting", this.#hostLeft);
    } else if (this.#isWelcome) {
      this.#vacantSince = undefined;
      if (this.#isHostLeaving) member.outbox.hold();
      member.outbox.prune(link.silence);
      member.setStatus("connected");
    }
  }

  leave(): Promise<void> {
    return this.#connection.end();
  }

  hangUp(): void {
    this.#connection.hangUp();
  }

  get #isLost(): boolean {
    return this.#hostLeft || this.#connection.link.silence > INTERRUPTED_AFTER;
  }

  #end(error: LobbyError): void {
    void this.#member.close(() => this.#connection.drop(), error);
  }

  #receive(frame: Frame, channel: number, delivery: Delivery): void {
    const member = this.#member;
    if (frame[0] === MESSAGE) member.inbox.receive({ frame, channel, delivery });
    else if (frame[0] === PATCH) member.setRoom(patch(member.room, frame[1]));
    else if (frame[0] === END) this.#verdict = new LobbyError(frame[1], frame[2]);
    else if (frame[0] === WELCOME) {
      this.#isWelcome = true;
      this.#connection.compresses = frame[3];
      for (const message of member.outbox.messages) this.send(message);
      if (diff(frame[2].seats[member.id]!.player.data, member.settings.playerData).length > 0)
        this.sendPlayerData();
      member.setRoom(patch(member.room, diff(member.room, frame[2])));
      member.setStatus("connected");
    }
  }

  async #search(): Promise<void> {
    if (this.#isSearching) return;
    this.#isSearching = true;
    const {
      room,
      id,
      settings: { rendezvous },
    } = this.#member;
    const heirs = seatsOf(room).filter(
      (seat) => seat.address !== this.#term.host && (seat.player.connected || seat.player.id === id),
    );
    try {
      this.#askAround(heirs);
      let found = await rendezvous.locate(room.seed);
      if (!this.#member.plays(this) || !this.#isLost) return;
      if (found.presence !== "away") this.#vacantSince = undefined;
      else {
        const turn =
          heirs.findIndex((seat) => seat.player.id === id) * TURN + (this.#hostLeft ? 0 : OBJECTION_TIME);
        if (Date.now() - (this.#vacantSince ??= Date.now()) < turn || !room.migration || this.#verdict)
          return;
        found = await rendezvous.list(listingOf(room, Math.max(found.epoch, this.#term.epoch) + 1));
      }
      if (this.#member.plays(this)) this.#actOn(found);
    } catch {
      // The directory is out of reach as well. The next tick asks again.
      this.#vacantSince = undefined;
    } finally {
      this.#isSearching = false;
    }
  }

  /** The host answers if the seat is gone; other guests answer if the fault is only at this end. */
  #askAround(heirs: Seat[]): void {
    if (this.#hostLeft || Date.now() - this.#askedAt < OBJECTION_TIME / 2) return;
    this.#askedAt = Date.now();
    const { rendezvous } = this.#member.settings;
    const witnesses = heirs.map((seat) => seat.address).filter((address) => address !== rendezvous.address);
    for (const to of [this.#term.host, ...witnesses.slice(0, WITNESSES)])
      rendezvous.tell(to, { type: "host-lost" });
  }

  #actOn({ presence, host, epoch }: Whereabouts): void {
    const member = this.#member;
    if (presence === "closed") return this.#end(this.#verdict ?? new LobbyError("no-host"));
    if (
      presence !== "live" ||
      epoch < this.#term.epoch ||
      (host === this.#term.host && epoch === this.#term.epoch)
    )
      return;
    this.#connection.drop();
    if (host === member.settings.rendezvous.address) this.#takeOver(epoch);
    else follow(member, { host, epoch });
  }

  #takeOver(epoch: number): void {
    const member = this.#member;
    const former = hostOf(member.room).id;
    const room =
      this.#hostLeft && former !== member.id
        ? withoutPlayer(member.room, former, "left")
        : withPlayer(member.room, former, { isHost: false, connected: false, path: member.me.path });
    const data = member.settings.playerData;
    const next = withPlayer(room, member.id, {
      isHost: true,
      connected: true,
      roundTripTime: 0,
      path: "local",
      data,
    });
    const role = becomeHost(member, epoch, next);
    for (const message of member.outbox.messages) role.send(message);
    role.commit(next);
    member.setStatus("connected");
  }
}
