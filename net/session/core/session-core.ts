import type { Signal } from "../../transport/direct-path.ts";
import { LobbyError } from "../lobby-error.ts";
import type { Note } from "../rendezvous.ts";
import { Guest } from "./guest/guest.ts";
import { Newcomer, type Application } from "./guest/newcomer.ts";
import { Host } from "./host/host.ts";
import { machineAt, type Lobby } from "./lobby.ts";
import { EVENTS_PER_LOAD } from "./inbox.ts";
import { Machine, type MachineOptions } from "./machine.ts";
import type { Goodbye, Ports } from "./ports.ts";
import type { Role, Transitions } from "./role.ts";
import { INTRODUCE_FOR, TICK } from "./timing.ts";
import type { Frame, FrameOf, GameEvent } from "./wire/frames.ts";
import { decodeNote, decodeTableFrame } from "./wire/table-frame.ts";

/**
 * newcomer -> guest <-> host -> introducing, and any of them -> closed.
 * A host that has left is "introducing" for a moment: it passes on the signals between its guests and the heir.
 */
type State =
  | { name: "newcomer"; role: Newcomer }
  | { name: "guest"; role: Guest }
  | { name: "host"; role: Host }
  | { name: "introducing"; role?: undefined; until: number }
  | { name: "closed"; role?: undefined };

/**
 * One machine's part in a lobby, with no I/O and no clock. Call `advance` with the time before each input, and
 * `tick` once `deadline` has come. Frames and notices come out through the ports.
 */
export class SessionCore {
  readonly machine: Machine;
  deadline = -Infinity;
  /** Why the session closed, unless this machine asked for it. */
  ended: LobbyError | undefined;
  #state: State = { name: "closed" };
  #eventsSent = 0;

  readonly #transitions: Transitions = {
    seat: (host, [welcome, ...early]) => {
      const role = new Guest(this.machine, this.#transitions, host, welcome![0] as FrameOf<"welcome">);
      this.#enter({ name: "guest", role });
      this.machine.notify({ type: "seated" });
      for (const [frame, channel] of early) role.receive(host, frame, channel);
    },
    takeOver: (takeover) =>
      this.#enter({ name: "host", role: new Host(this.machine, this.#transitions, takeover) }),
    follow: (heir) => {
      const { machine } = this;
      this.#enter({ name: "guest", role: new Guest(machine, this.#transitions, heir) });
      if (machineAt(machine.lobby, heir)) machine.setLobby({ ...machine.lobby, host: heir });
    },
    end: (error) => this.abandon(error),
  };

  constructor(options: MachineOptions, ports: Ports, now: number) {
    this.machine = new Machine(options, ports);
    this.machine.now = now;
  }

  get stateName(): State["name"] {
    return this.#state.name;
  }

  /** Takes the inputs that only some roles have a use for. */
  get role(): Role | undefined {
    return this.#state.role;
  }

  get host(): Host | undefined {
    return this.#state.name === "host" ? this.#state.role : undefined;
  }

  found(lobby: Lobby): void {
    const { machine } = this;
    machine.time.start(0, machine.now);
    machine.setLobby(lobby);
    machine.local.adopt(machine.record);
    this.#enter({ name: "host", role: new Host(machine, this.#transitions) });
  }

  join(application: Application): Newcomer {
    const role = new Newcomer(this.machine, this.#transitions, application);
    this.#enter({ name: "newcomer", role });
    return role;
  }

  advance(now: number): void {
    if (this.deadline > -Infinity) this.machine.stalls.note(this.deadline, now);
    this.machine.now = now;
  }

  /** Asks for a tick as soon as the code that is running has returned. */
  wake(): void {
    this.deadline = Math.min(this.deadline, this.machine.now);
  }

  tick(): void {
    const { machine } = this;
    const { links, now, carrier } = machine;
    const state = this.#state;
    const next = state.role?.tick() ?? now + TICK;
    if (state !== this.#state) return;
    this.deadline = Math.max(next, now + 1);
    if (state.name === "introducing") {
      if (now >= state.until || links.addresses.length === 0) this.#close("left", false);
      return;
    }
    for (const address of links.takeUnanswered(now))
      machine.announceDial(address, links.generationOf(address)!, this.needs(address));
    if (carrier && now > carrier.until) this.#dropCarrier();
  }

  /** A frame from a connection. Throws if no honest machine would have sent it; call `linkEnded` then. */
  receive(from: string, frame: Frame, channel: number): void {
    const { machine } = this;
    if (this.#state.name === "newcomer") this.role!.receive(from, frame, channel);
    else if (frame.type === "forward") this.#forward(from, frame);
    else if (frame.type === "forwarded") {
      if (from === machine.carrier?.address)
        this.#receiveRouted(frame.from, decodeTableFrame(frame.frame), "carried");
    } else if (frame.type === "status") this.role?.receiveStatus?.(from, frame.status, false);
    else this.role?.receive(from, frame, channel);
    if (frame.type === "follow" && this.host && machine.carrier) this.#releaseCarrier(this.host);
  }

  receiveNote(from: string, note: Note): void {
    if (note.type !== "frame") return this.role?.receiveNote?.(from, note);
    const frame = this.machine.lobby && decodeNote(this.machine.lobby.seed, note.frame);
    if (frame && from !== this.machine.address) this.#receiveRouted(from, frame, "told");
  }

  linkEnded(address: string, how: Goodbye | "failed"): void {
    const { machine } = this;
    if (how === "failed") machine.links.close(address, "unlink", true);
    else machine.links.forget(address);
    machine.earlyFollows.delete(address);
    if ((how === "left" || how === "away") && machine.lobby && machineAt(machine.lobby, address))
      machine.goodbyes.set(address, how);
    this.role?.linkEnded(address, how);
    this.wake();
  }

  needs(address: string): boolean {
    return this.role?.needs(address) ?? true;
  }

  /** Gives false if the signal is for the directory to carry. */
  sendSignal(to: string, generation: number, signal: Signal): boolean {
    return this.machine.carry(to, { type: "signal", generation, signal }) || !this.needs(to);
  }

  /** Throws if too much is waiting to be sent. */
  sendEvent(unnumbered: Omit<GameEvent, "sequence">): void {
    const { machine } = this;
    const event = { ...unnumbered, sequence: machine.record.reloads * EVENTS_PER_LOAD + ++this.#eventsSent };
    this.role?.sendEvent?.(event);
    machine.inbox.receive(event, machine.isFor(machine.address, event));
  }

  transferHost(heir: string): void {
    this.host!.handOver(heir, null);
    this.#transitions.follow(heir);
  }

  /** Leaves the lobby. "away" is for a page that is closing, and has no time to wait. */
  leave(goodbye: "left" | "away"): void {
    const { host, machine } = this;
    if (!this.role) return;
    if (host && !machine.lobby.migration) host.close(new LobbyError("no-host"));
    else if (host) {
      host.handOver(host.heir, goodbye);
      if (goodbye === "left" && machine.links.addresses.length > 0)
        return this.#enter({ name: "introducing", until: machine.now + INTRODUCE_FOR });
    }
    this.#close(goodbye, goodbye === "away");
  }

  /** Ends the lobby for everyone. */
  closeLobby(): void {
    this.host!.close(new LobbyError("closed"));
    this.#close("left", false);
  }

  /** Ends the session without leaving: the others keep its seats for a while. */
  abandon(error?: LobbyError): void {
    this.#close("unlink", true, error);
  }

  #enter(state: State): void {
    const { machine } = this;
    const wasPlaying = !!this.role;
    this.#state = state;
    this.deadline = machine.now;
    if (!wasPlaying || state.role) return;
    machine.status = "closed";
    machine.notify({ type: "closed", error: this.ended }, { type: "change" });
  }

  #close(goodbye: Goodbye, isUrgent: boolean, error?: LobbyError): void {
    const { links } = this.machine;
    // A newcomer that gives up may have been seated meanwhile.
    const said = this.#state.name === "newcomer" ? "left" : goodbye;
    this.ended ??= error;
    if (this.#state.name === "newcomer") this.machine.ports.tell(this.#state.role.host, { type: "cancel" });
    for (const address of links.addresses) links.close(address, said, isUrgent);
    this.#enter({ name: "closed" });
  }

  #forward(from: string, { to, frame }: FrameOf<"forward">): void {
    const { machine } = this;
    const { lobby } = machine;
    // In a star no guest learns another's address, except that of the heir after a handover.
    const isAllowed = machineAt(lobby, from) && machineAt(lobby, to) && (lobby.mesh || !this.host);
    if (isAllowed && machine.links.isLive(to)) machine.send(to, { type: "forwarded", from, frame });
  }

  #receiveRouted(from: string, frame: Frame, way: "carried" | "told"): void {
    const { machine, role } = this;
    const { links } = machine;
    if (frame.type === "status") role?.receiveStatus?.(from, frame.status, true);
    else if (frame.type === "end" && !this.host) role?.receive(from, frame, 0);
    else if (frame.type === "signal") {
      if (links.get(from) && links.generationOf(from) === frame.generation)
        machine.ports.signal(from, frame.signal);
    } else if (
      frame.type === "dial" &&
      links.isNew(from, frame.generation) &&
      role?.acceptsDial?.(from, way === "carried")
    ) {
      const isReplaced = !!links.get(from);
      links.open(from, frame.generation, "answer");
      machine.earlyFollows.delete(from);
      if (isReplaced) role.linkEnded(from, "replaced");
    }
  }

  /** The former host can go once every guest that is there has found the heir. */
  #releaseCarrier(host: Host): void {
    const { lobby, address } = this.machine;
    const guests = Object.keys(lobby.machines).filter(
      (each) => each !== address && lobby.machines[each]!.connected,
    );
    if (guests.every((each) => host.isServing(each))) this.#dropCarrier();
  }

  #dropCarrier(): void {
    const { machine } = this;
    const { address } = machine.carrier!;
    machine.carrier = undefined;
    if (machine.goodbyes.has(address) || !machineAt(machine.lobby, address)) machine.links.close(address);
  }
}
