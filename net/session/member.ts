import { decodeValue } from "../codec/index.ts";
import type { ConnectionSettings } from "./connection.ts";
import type { Message } from "./frames.ts";
import { Inbox } from "./inbox.ts";
import { Listeners } from "./listeners.ts";
import type { LobbyError } from "./lobby-error.ts";
import { Outbox } from "./outbox.ts";
import { diff, patch } from "./patch.ts";
import type { Rendezvous } from "./rendezvous.ts";
import { hostOf, playersOf, seatsOf, summarize, type Room } from "./room.ts";
import type { Player, PlayerOptions, Session, SessionNotices, SessionStatus } from "./types.ts";

export interface MemberSettings extends ConnectionSettings, PlayerOptions {
  rendezvous: Rendezvous;
  playerName: string;
  playerData: object;
}

/** What a member does as the host, or as a guest. */
export interface Role {
  /** Gives false if the message must wait for a new host. */
  send(message: Message): boolean;
  sendPlayerData(): void;
  tick(): void;
  leave(): Promise<unknown>;
  /** Leaves at once, for a page that is closing. */
  hangUp(): void;
}

const TICK = 250;
const STALL = 1500;

/** The part of a session that stays the same when its player turns from guest to host, or back. */
export class Member {
  readonly settings: MemberSettings;
  readonly id: number;
  readonly events = new Listeners<Record<string, (payload: unknown, from: Player) => void>>();
  readonly notices = new Listeners<SessionNotices>();
  readonly inbox = new Inbox((message, from) => this.#deliver(message, from));
  readonly outbox = new Outbox();
  role!: Role;
  room!: Room;
  me!: Player;
  lobby!: Session["lobby"];
  players: Player[] = [];
  status: SessionStatus = "connected";
  ended: LobbyError | undefined;
  #isInHandover = false;
  #closing: Promise<void> | undefined;
  readonly #timer: ReturnType<typeof setInterval>;
  readonly #onPageHide = () => void this.close(() => this.role.hangUp());

  constructor(settings: MemberSettings, id: number, room: Room) {
    this.settings = settings;
    this.id = id;
    this.#adopt(room);
    // The game gets its session through a promise, and needs a turn to add its listeners.
    setTimeout(() => this.inbox.open());
    let tickedAt = Date.now();
    let skipped = false;
    this.#timer = setInterval(() => {
      // After a stall, what arrived meanwhile must be read before anyone is judged silent.
      skipped = !skipped && Date.now() - tickedAt > STALL;
      tickedAt = Date.now();
      if (this.status !== "connected" || seatsOf(this.room).some((seat) => !seat.player.connected))
        this.outbox.hold();
      if (!skipped) this.role.tick();
    }, TICK);
    globalThis.addEventListener?.("pagehide", this.#onPageHide);
  }

  /** False once the role has been replaced, or the session has ended. */
  plays(role: Role): boolean {
    return this.role === role && this.status !== "closed";
  }

  /** Adopts the next room, and tells the game how it differs. */
  setRoom(room: Room): void {
    const before = this.room;
    const { notices } = this;
    if (room === before) return;
    this.#adopt(room);
    for (const { player } of seatsOf(before)) {
      if (room.seats[player.id]) continue;
      notices.call("left", player, room.lastLeft?.[0] === player.id ? room.lastLeft[1] : "connection-lost");
    }
    for (const { player } of seatsOf(room)) {
      const was = before.seats[player.id]?.player;
      if (!was) notices.call("joined", player);
      // News of one's own outage comes when it is over; `setStatus` told of it in time.
      else if (was.connected !== player.connected && player.id !== this.id) {
        notices.call(player.connected ? "resumed" : "connection-lost", player);
      }
    }
    if (hostOf(before).id !== hostOf(room).id) notices.call("host-changed", hostOf(room));
    if (before.state !== room.state) notices.call("state", this.room.state);
    notices.call("change");
    this.inbox.retry();
  }

  /** Waiting for the heir of a host who left is "reconnecting" too, but no lost connection. */
  setStatus(status: "connected" | "reconnecting", isHandover = false): void {
    if (this.status === status || this.status === "closed") return;
    this.status = status;
    if (status === "reconnecting") this.#isInHandover = isHandover;
    if (!this.#isInHandover)
      this.notices.call(status === "connected" ? "resumed" : "connection-lost", this.me);
    this.notices.call("change");
  }

  /** Ends the session, once. `farewell` closes the role's connections. */
  close(farewell: () => unknown, error?: LobbyError): Promise<void> {
    if (this.#closing) return this.#closing;
    const { rendezvous } = this.settings;
    this.status = "closed";
    this.ended = error;
    rendezvous.events = {};
    clearInterval(this.#timer);
    globalThis.removeEventListener?.("pagehide", this.#onPageHide);
    this.#closing = Promise.resolve(farewell()).then(() => rendezvous.close());
    this.notices.call("closed", error);
    this.notices.call("change");
    return this.#closing;
  }

  #adopt(room: Room): void {
    const players = playersOf(room);
    if (room.seats !== this.room?.seats) this.players = players;
    this.room = room;
    this.me = room.seats[this.id]!.player;
    this.lobby = patch(this.lobby, diff(this.lobby, { id: room.id, code: room.code, ...summarize(room) }));
    this.inbox.learn(room);
  }

  #deliver({ frame: [, , , name, payload], channel }: Message, from: Player): void {
    if (this.status === "closed") return;
    if (name === null) return this.notices.call("bytes", payload.slice(), from, channel);
    let value;
    try {
      value = decodeValue(payload);
    } catch {
      // The host passes payloads on unread, so a bad one is no fault of the connection it came by.
      return;
    }
    this.events.call(name, value, from);
  }
}
