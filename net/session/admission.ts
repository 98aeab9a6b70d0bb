import { checkRecord, checkText } from "./checks.ts";
import { Connection } from "./connection.ts";
import { HELLO, SESSION_PROTOCOL, type Hello } from "./frames.ts";
import {
  INTERRUPTED_AFTER,
  JOIN_KEY_LIFETIME,
  MAX_PLAYER_DATA_BYTES,
  MAX_PLAYER_NAME,
  MAX_PLAYERS,
} from "./limits.ts";
import { LobbyError, type LobbyErrorReason } from "./lobby-error.ts";
import type { Member } from "./member.ts";
import type { Knock } from "./rendezvous.ts";
import { playersOf, seatAt, seatsOf, type Seat } from "./room.ts";
import type { Login } from "./types.ts";

const AUTHENTICATION_TIMEOUT = 10_000;

export interface Applicant {
  address: string;
  device: string;
  connection: Connection;
  deadline: number;
  /** Set when the key has been used. */
  hello?: Hello;
  passedAt?: number;
}

export interface AdmissionHost {
  epoch: number;
  /** Milliseconds since the player was heard; undefined for the host itself. */
  silenceOf(id: number): number | undefined;
  seat(applicant: Applicant, hello: Hello, formerId: number | undefined): void;
}

/** Takes newcomers from their knock to a seat. Nothing they send on the way reaches the game. */
export class Admission {
  readonly #member: Member;
  readonly #host: AdmissionHost;
  readonly #applicants = new Map<string, Applicant>();

  constructor(member: Member, host: AdmissionHost) {
    this.#member = member;
    this.#host = host;
  }

  knock(address: string, { key, device, password }: Knock): void {
    const { room, settings } = this.#member;
    if (this.#applicants.has(address) || seatAt(room, address)) return;
    // Refusing here is quick, and shows the host's network address to no one who could not get in.
    const reason =
      password !== undefined && this.#objection(device, password, this.#seatsOn(device).length > 0);
    if (reason) return settings.rendezvous.tell(address, { type: "refuse", reason });
    // The oldest makes way, so that knocking and then idling locks no one out.
    if (this.#applicants.size >= MAX_PLAYERS) this.#refuse([...this.#applicants.values()][0]!, "timeout");

    const connection = new Connection(
      settings.rendezvous.link(address, this.#host.epoch),
      room.channels,
      settings,
    );
    const applicant: Applicant = { address, device, connection, deadline: Date.now() + JOIN_KEY_LIFETIME };
    this.#applicants.set(address, applicant);
    connection.link.prepare();
    connection.events = {
      closed: () => this.#applicants.delete(address),
      frame: (frame) => {
        if (frame[0] === HELLO && !applicant.hello) this.#greet(applicant, frame[1], key);
      },
    };
  }

  cancel(address: string): void {
    this.#applicants.get(address)?.connection.fail();
  }

  tick(): void {
    for (const applicant of this.#applicants.values()) {
      applicant.connection.link.tick();
      if (applicant.passedAt) this.#seat(applicant, applicant.passedAt);
      else if (Date.now() > applicant.deadline) this.#refuse(applicant, "timeout");
    }
  }

  close(): void {
    for (const { address, connection } of this.#applicants.values()) {
      this.#member.settings.rendezvous.tell(address, { type: "refuse", reason: "no-host" });
      connection.drop();
    }
    this.#applicants.clear();
  }

  #seatsOn(device: string): Seat[] {
    return seatsOf(this.#member.room).filter((seat) => seat.device === device && !seat.player.isHost);
  }

  #objection(device: string, password: unknown, hasSeat: boolean): LobbyErrorReason | undefined {
    const { room } = this.#member;
    if (room.bannedDevices.includes(device)) return "kicked";
    if (room.settings.password && password !== room.settings.password) return "wrong-password";
    if (hasSeat) return undefined;
    if (!room.settings.open) return "closed";
    return playersOf(room).length >= room.settings.maxPlayers ? "full" : undefined;
  }

  #greet(applicant: Applicant, hello: Hello, key: string): void {
    applicant.hello = hello;
    if (hello.protocol !== SESSION_PROTOCOL) return this.#refuse(applicant, "wrong-version");
    if (hello.key !== key) return this.#refuse(applicant, "invalid", "the join key is wrong");
    if (Date.now() > applicant.deadline) return this.#refuse(applicant, "timeout");
    const name = checkText("playerName", hello.name, MAX_PLAYER_NAME);
    checkRecord("playerData", hello.data, MAX_PLAYER_DATA_BYTES);
    applicant.deadline = Date.now() + (this.#member.settings.authenticationTimeout ?? AUTHENTICATION_TIMEOUT);
    this.#authenticate({ name, credentials: hello.credentials }).then(
      async (verdict) => {
        if (verdict !== true)
          return this.#refuse(applicant, "rejected", typeof verdict === "string" ? verdict : undefined);
        // The greeting ran while WebRTC was connecting. A seat waits until the path is known.
        applicant.deadline = Infinity;
        await applicant.connection.link.settled;
        this.#seat(applicant, (applicant.passedAt = Date.now()));
      },
      (error: unknown) => {
        // Its message is for the host's log, not for a stranger.
        console.error(error);
        this.#refuse(applicant, "rejected");
      },
    );
  }

  async #authenticate(login: Login): Promise<boolean | string> {
    const { settings, notices, room } = this.#member;
    const { authentication = "none" } = settings;
    // A guest who took over a guarded lobby without a way to guard it admits no one.
    if (authentication === "none") return !room.guarded;
    if (authentication !== "pre-login") return authentication(login);
    return new Promise((resolve) =>
      notices.call("login", {
        ...login,
        accept: () => resolve(true),
        reject: (reason) => resolve(reason ?? false),
      }),
    );
  }

  #seat(applicant: Applicant, passedAt: number): void {
    if (this.#applicants.get(applicant.address) !== applicant) return;
    // A seat of the same device that has been silent since may be this player's former self, or a
    // duplicated tab between two pings. Waiting tells which.
    const silenceOf = (seat: Seat) => this.#host.silenceOf(seat.player.id) ?? 0;
    const quiet = this.#seatsOn(applicant.device).filter((seat) => silenceOf(seat) >= Date.now() - passedAt);
    const former = quiet.find((seat) => silenceOf(seat) > INTERRUPTED_AFTER);
    if (quiet.length > 0 && !former) return;

    const reason = this.#objection(applicant.device, applicant.hello!.password, !!former);
    if (reason) return this.#refuse(applicant, reason);
    this.#applicants.delete(applicant.address);
    this.#host.seat(applicant, applicant.hello!, former?.player.id);
  }

  #refuse(applicant: Applicant, reason: LobbyErrorReason, detail?: string): void {
    if (this.#applicants.get(applicant.address) !== applicant) return;
    this.#applicants.delete(applicant.address);
    void applicant.connection.end(new LobbyError(reason, detail));
  }
}
