import { MAX_PLAYERS } from "../../limits.ts";
import { LobbyError, type LobbyErrorReason } from "../../lobby-error.ts";
import type { JoinRequest } from "../../rendezvous.ts";
import { machineAt, seatsOn, type MachineRecord } from "../lobby.ts";
import type { Machine } from "../machine.ts";
import type { Verdict } from "../ports.ts";
import { JOIN_KEY_LIFETIME, REPLACE_AFTER } from "../timing.ts";
import {
  hello as isHello,
  ProtocolError,
  SESSION_PROTOCOL,
  type Frame,
  type FrameOf,
  type Hello,
} from "../wire/frames.ts";
import { carriedOverMachine, clashes, lackOfRoom, newMachine, reloadedMachine } from "./seating.ts";

/** The seats that a device had before its page reloaded. */
interface FormerSeats {
  address: string;
  machine: MachineRecord;
}

/** Each leads to the next, or to a refusal. */
type Stage =
  | { name: "expected" }
  /** Another session of its device has seats. Waiting tells a reloaded page from a duplicated tab. */
  | { name: "greeted"; hello: Hello; since: number }
  | { name: "authenticating"; hello: Hello; former: FormerSeats | undefined }
  /** The greeting ran while WebRTC was connecting. A seat waits until the path is known. */
  | {
      name: "admitted";
      hello: Hello;
      former: FormerSeats | undefined;
      verdict: Exclude<Verdict, LobbyError>;
    };

interface Applicant {
  address: string;
  /** Absent for a machine that an earlier host seated, which says so in `follow`. */
  request: JoinRequest | undefined;
  follow?: FrameOf<"follow">;
  stage: Stage;
  deadline: number;
}

export interface Newcomer {
  address: string;
  record: MachineRecord;
  /** The address whose seats it takes. */
  replaced: string | undefined;
  follow: FrameOf<"follow"> | undefined;
}

export interface AdmissionHost {
  /** Milliseconds since a guest was heard. */
  silenceOf(address: string): number;
  seat(newcomer: Newcomer): void;
}

/** Takes newcomers from their join request to a seat. Nothing that they send on the way reaches the game. */
export class Admission {
  readonly #machine: Machine;
  readonly #host: AdmissionHost;
  readonly #applicants = new Map<string, Applicant>();

  constructor(machine: Machine, host: AdmissionHost) {
    this.#machine = machine;
    this.#host = host;
  }

  has(address: string): boolean {
    return this.#applicants.has(address);
  }

  receiveRequest(address: string, request: JoinRequest): void {
    const { lobby, ports, links } = this.#machine;
    if (this.has(address) || machineAt(lobby, address)) return;
    // Refusing here is quick, and shows the host's network address to no one who could not get in.
    const { device, password, players = 1 } = request;
    const mayReturn = this.#seatsOf(device).length > 0;
    const reason =
      password !== undefined &&
      (this.#ban(device) ?? (mayReturn ? null : this.#objection(password, players)));
    if (reason) return ports.tell(address, { type: "refuse", reason });
    this.expect(address, request);
    links.open(address, lobby.epoch, "answer");
  }

  expect(address: string, request?: JoinRequest): void {
    // The oldest makes way, so that asking and then idling locks no one out.
    if (this.#applicants.size >= 2 * MAX_PLAYERS) this.#refuse([...this.#applicants.values()][0]!, "timeout");
    const deadline = this.#machine.now + JOIN_KEY_LIFETIME;
    this.#applicants.set(address, { address, request, stage: { name: "expected" }, deadline });
  }

  receive(from: string, frame: Frame): void {
    const applicant = this.#applicants.get(from);
    if (!applicant) return;
    if (frame.type === "follow" && !applicant.request) {
      applicant.follow = frame;
      this.#machine.send(from, { type: "hello-wanted" });
    } else if (frame.type === "unfollow") this.cancel(from);
    else if (frame.type === "hello" && applicant.stage.name === "expected")
      this.#greet(applicant, frame.hello);
  }

  authenticated(address: string, verdict: Verdict): void {
    const applicant = this.#applicants.get(address);
    if (applicant?.stage.name !== "authenticating") return;
    if (verdict instanceof LobbyError) return this.#refuse(applicant, verdict.reason, verdict.detail);
    applicant.stage = { ...applicant.stage, name: "admitted", verdict };
    applicant.deadline = this.#machine.now + JOIN_KEY_LIFETIME;
    this.#advance(applicant);
  }

  cancel(address: string): void {
    if (this.forget(address)) this.#machine.links.close(address, "unlink", true);
  }

  forget(address: string): boolean {
    this.#machine.ports.cancelAuthentication(address);
    return this.#applicants.delete(address);
  }

  tick(): void {
    for (const applicant of this.#applicants.values()) {
      if (this.#machine.now > applicant.deadline) this.#refuse(applicant, "timeout");
      else this.#advance(applicant);
    }
  }

  close(): void {
    for (const { address, request } of this.#applicants.values()) {
      if (request) this.#machine.ports.tell(address, { type: "refuse", reason: "no-host" });
      this.cancel(address);
    }
  }

  #greet(applicant: Applicant, hello: Record<string, unknown>): void {
    if (hello.protocol !== SESSION_PROTOCOL) return this.#refuse(applicant, "wrong-version");
    if (!isHello(hello) || (!applicant.request && !(hello.former && applicant.follow)))
      throw new ProtocolError("The hello is malformed");
    if (applicant.request && hello.key !== applicant.request.key)
      return this.#refuse(applicant, "invalid", "the join key is wrong");
    if (this.#machine.now > applicant.deadline) return this.#refuse(applicant, "timeout");
    applicant.stage = { name: "greeted", hello, since: this.#machine.now };
    applicant.deadline = Infinity;
    this.#advance(applicant);
  }

  #advance(applicant: Applicant): void {
    const { stage, address } = applicant;
    if (stage.name === "greeted") this.#authenticate(applicant, stage);
    else if (stage.name === "admitted" && this.#machine.links.get(address)?.isSettled)
      this.#seat(applicant, stage);
  }

  #authenticate(applicant: Applicant, { hello, since }: Stage & { name: "greeted" }): void {
    const { now, lobby, ports, options } = this.#machine;
    const device = deviceOf(applicant, hello);
    const quiet = this.#seatsOf(device).filter(({ address }) => this.#host.silenceOf(address) >= now - since);
    const former = quiet.find(({ address }) => this.#host.silenceOf(address) > REPLACE_AFTER);
    if (quiet.length > 0 && !former) return;

    // Only the directory's word on a device is proof of having been admitted before.
    const isReturning = !!former && !!applicant.request;
    const wrongPassword = !isReturning && this.#wrongPassword(hello.password);
    const reason = this.#ban(device) ?? (wrongPassword || (hello.resume && !former && "closed"));
    if (reason) return this.#refuse(applicant, reason);
    applicant.stage = { name: "authenticating", hello, former };
    applicant.deadline = now + options.authenticationTimeout;
    const [first, ...others] = hello.members;
    const { proof } = hello;
    const credentials = hello.credentials ?? undefined;
    const login = {
      name: first!.name,
      credentials,
      spectator: !first!.isSeated,
      companions: others.map(({ name }) => name),
    };
    ports.authenticate(applicant.address, {
      login,
      proof,
      isReturning,
      isGuarded: lobby.guarded,
      banned: lobby.banned,
    });
  }

  #seat(applicant: Applicant, { hello, former, verdict }: Stage & { name: "admitted" }): void {
    const { lobby, links } = this.#machine;
    const { address, request, follow } = applicant;
    const device = deviceOf(applicant, hello);
    const facts = { ...verdict, device, hasWebRtc: hello.hasWebRtc, path: links.get(address)!.path };
    let record;
    if (!request) record = carriedOverMachine(lobby, hello.former!, facts);
    else if (former) record = reloadedMachine(former.machine, facts, hello.members);
    else record = newMachine(facts, hello.members, lobby.nextId);
    if (!record) return this.#refuse(applicant, "connection-lost");

    const keptSeats = former && machineAt(lobby, former.address);
    const hasRoom = keptSeats && seatsOn(keptSeats) >= seatsOn(record);
    const reason =
      this.#ban(device) ??
      (clashes(lobby, record, former?.address) ? "connection-lost" : null) ??
      (hasRoom ? null : lackOfRoom(lobby, seatsOn(record), lobby.settings.open || !!former || !request));
    if (reason) return this.#refuse(applicant, reason);
    this.forget(address);
    this.#host.seat({ address, record, replaced: former?.address, follow });
  }

  /** The seats that a device holds as a guest, or held until its page closed a moment ago. */
  #seatsOf(device: string): FormerSeats[] {
    const { machines, departures, host } = this.#machine.lobby;
    const departed = Object.entries(departures).map(([address, { machine }]) => [address, machine] as const);
    return [...departed, ...Object.entries(machines)].flatMap(([address, machine]) =>
      machine?.device === device && address !== host ? [{ address, machine }] : [],
    );
  }

  #ban(device: string): "kicked" | null {
    return this.#machine.lobby.banned.includes(device) ? "kicked" : null;
  }

  #wrongPassword(given: string): "wrong-password" | null {
    const { password } = this.#machine.lobby.settings;
    return password && given !== password ? "wrong-password" : null;
  }

  #objection(password: string, seats: number): LobbyErrorReason | null {
    return this.#wrongPassword(password) ?? lackOfRoom(this.#machine.lobby, seats);
  }

  #refuse({ address }: Applicant, reason: LobbyErrorReason, detail = ""): void {
    this.forget(address);
    this.#machine.send(address, { type: "end", reason, detail });
    this.#machine.links.close(address);
  }
}

const deviceOf = ({ request }: Applicant, hello: Hello): string => request?.device ?? hello.former!.device;
