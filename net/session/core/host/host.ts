import { LobbyError } from "../../lobby-error.ts";
import type { HostStatus, JoinRequest, Note } from "../../rendezvous.ts";
import {
  departureOf,
  heirsOf,
  machineAt,
  membersOf,
  withMachine,
  type Lobby,
  type LocalMember,
} from "../lobby.ts";
import type { Machine } from "../machine.ts";
import { diff } from "../patch.ts";
import type { Goodbye, Verdict } from "../ports.ts";
import type { Role, Takeover, Transitions } from "../role.ts";
import { playerOf } from "../roster.ts";
import { SEAT_KEPT_FOR, TICK } from "../timing.ts";
import {
  ProtocolError,
  type EventFrame,
  type Frame,
  type FrameOf,
  type GameEvent,
  type Status,
} from "../wire/frames.ts";
import { MAX_BANNED } from "../wire/lobby-shape.ts";
import { Admission, type Newcomer } from "./admission.ts";
import { Attendance } from "./attendance.ts";
import { Guests } from "./guests.ts";
import { Lister } from "./lister.ts";
import { Rivals } from "./rivals.ts";
import { byId, withMembers, withNewcomer } from "./seating.ts";

const CONFIRM_EVERY = 2000;
/** Each guest is sent every guest's figures, so a large lobby gets them less often. */
const MEASURE_EVERY = 1000;
const MEASURE_EVERY_PER_GUEST = 125;
/** How soon a guest that is behind with the state is looked at again. */
const CATCH_UP_TICK = 10;

/** Owns the lobby and the state, gives events their order, admits newcomers, and keeps the lobby listed. */
export class Host implements Role {
  readonly #machine: Machine;
  readonly #transitions: Transitions;
  readonly #guests: Guests;
  readonly #admission: Admission;
  readonly #lister: Lister;
  readonly #rivals: Rivals;
  readonly #attendance: Attendance;
  /** Whether it has everyone's private state from a host. If not, each guest brings its own. */
  readonly #hasPrivateStates: boolean;
  readonly #dueAt = { watch: 0, confirm: 0, measure: 0 };
  #hasStateChanged = false;

  /** `takeover` is absent for the host that founds the lobby. */
  constructor(machine: Machine, transitions: Transitions, takeover?: Takeover) {
    this.#machine = machine;
    this.#transitions = transitions;
    this.#guests = new Guests(machine);
    this.#lister = new Lister(machine);
    this.#rivals = new Rivals(machine, this.#guests, this.#lister, takeover?.isConfirmed ?? true);
    this.#admission = new Admission(machine, {
      silenceOf: (address) => this.#guests.silenceOf(address),
      seat: (newcomer) => this.#seat(newcomer),
    });
    this.#attendance = new Attendance(machine, this.#guests, (next) => this.commit(next));
    this.#hasPrivateStates = !takeover || !!takeover.handedOver;
    machine.state.lead(`${takeover?.epoch ?? 0}:${machine.record.number}:${machine.record.reloads}`);
    if (takeover) this.#takeOver(takeover);
  }

  // What the game asks of the host.

  commit(next: Lobby): void {
    this.#guests.commit(next);
    this.#lister.update();
  }

  stateChanged(): void {
    this.#hasStateChanged = true;
    for (const stream of this.#guests.streams) stream.owesState = true;
  }

  setPrivateState(address: string, id: number, value: unknown): void {
    this.#guests.streamOf(address)?.send({ type: "private-state", id, value });
    this.#machine.setPrivateState(id, value);
  }

  sendEvent(event: GameEvent): void {
    if (event.delivery === "reliable") this.#machine.outbox.add(event, true);
    this.#guests.passOn(this.#machine.address, event);
  }

  sendMembers(): void {
    const { address, local } = this.#machine;
    this.#setMembers(address, local.list, local.revision);
    this.#machine.answerSeatRequests();
  }

  kick(address: string, detail: string): void {
    const { lobby } = this.#machine;
    const { device, identity } = lobby.machines[address]!;
    const banned = [...lobby.banned, device, ...(identity === null ? [] : [identity])].slice(-MAX_BANNED);
    this.#attendance.remove(address, "kicked", { ...lobby, banned }, detail);
  }

  isServing(address: string): boolean {
    return !!this.#guests.streamOf(address) && this.#machine.lobby.machines[address]!.connected;
  }

  /** The guest to hand over to. One that is heard now goes before one that is not. */
  get heir(): string | undefined {
    const { lobby, links } = this.#machine;
    const served = heirsOf(lobby).filter((address) => this.#guests.streamOf(address));
    return served.find((address) => links.isLive(address)) ?? served[0];
  }

  /** Stops hosting and sends the guests to `heir`. Without one, they elect a host. */
  handOver(heir: string | undefined, goodbye: "left" | "away" | null): void {
    const machine = this.#machine;
    if (goodbye) this.#guests.sendLastWords((_event, sender) => sender === machine.address);
    for (const stream of heir ? this.#guests.streams : []) {
      const privateStates = stream.address === heir ? [...machine.privateStates] : null;
      stream.owesState = true;
      stream.sendState(true);
      stream.send({ type: "handover", heir: heir!, epoch: machine.lobby.epoch + 1, goodbye, privateStates });
    }
    this.#stop(this.#guests.all.size === 0 && !!goodbye);
  }

  /** Ends the lobby for everyone. */
  close(error: LobbyError): void {
    this.#guests.sendLastWords(() => true);
    for (const stream of this.#guests.streams) {
      stream.sendState(true);
      stream.send({ type: "end", reason: error.reason, detail: "" });
    }
    this.#stop(true);
  }

  // What comes from the network.

  receive(from: string, frame: Frame, channel: number): void {
    const machine = this.#machine;
    const stream = this.#guests.streamOf(from);
    if (frame.type === "time-probe")
      machine.send(from, { type: "time", sentAt: frame.sentAt, time: machine.sessionTime }, 0, "unsequenced");
    else if (!this.#guests.all.has(from)) this.#receiveFromStranger(from, frame);
    else if (frame.type === "event") this.#receiveEvent(from, frame);
    else if (frame.type === "follow") this.#serve(from, frame);
    else if (frame.type === "members" && stream) this.#setMembers(from, frame.members, frame.revision);
    else if (frame.type === "mark-seen" && frame.stream === stream?.number) stream.markSeen(channel);
    else if (frame.type === "unfollow" && frame.stream === stream?.number)
      this.#guests.await(from, machine.now);
  }

  receiveStatus(from: string, status: Status, isTold: boolean): void {
    const machine = this.#machine;
    const mustYield = this.#rivals.receiveStatus(from, status, isTold);
    if (mustYield) {
      this.handOver(from, null);
      return this.#transitions.follow(from);
    }
    if (status.claim || status.epoch > machine.lobby.epoch || machine.relationTo(from) === "stranger")
      this.#expectMerge();
    if (!status.claim && departureOf(machine.lobby, from)) this.#attendance.turnAway(from);
  }

  receiveNote(from: string, note: Note): void {
    if (note.type === "cancel") this.#admission.cancel(from);
  }

  receiveJoinRequest(from: string, request: JoinRequest): void {
    this.#admission.receiveRequest(from, request);
  }

  authenticated(address: string, verdict: Verdict): void {
    this.#admission.authenticated(address, verdict);
  }

  listed(status: HostStatus | undefined): void {
    const { lobby, address } = this.#machine;
    this.#lister.listed(status);
    if (!status || (status.host === address && status.presence === "live")) return;
    if (status.presence === "live") this.#rivals.add(status.host);
    else if (status.presence !== "closed") this.#outrank(status.epoch + (status.host === address ? 0 : 1));
    else if (this.#guests.streams.length === 0 && lobby.epoch > 0) this.#end(new LobbyError("no-host"));
  }

  located({ host, presence }: HostStatus): void {
    if (host !== this.#machine.address || presence !== "live") this.#lister.refresh();
  }

  listingIsStale(): void {
    this.#lister.refresh();
  }

  acceptsDial(from: string): boolean {
    const { lobby, sessionTime } = this.#machine;
    if (this.#guests.all.has(from) || this.#admission.has(from)) return true;
    if (this.#machine.relationTo(from) === "stranger" && sessionTime < lobby.mergeUntil)
      this.#admission.expect(from);
    else this.#attendance.turnAway(from);
    return this.#admission.has(from);
  }

  needs(): boolean {
    return true;
  }

  linkEnded(address: string, how: Goodbye | "failed" | "replaced"): void {
    if (!this.#guests.all.has(address)) {
      if (how !== "replaced") this.#admission.forget(address);
    } else if (how === "left" || how === "away")
      this.commit(this.#attendance.afterGoodbye(this.#machine.lobby, address, how));
    else if (how === "failed") this.#attendance.remove(address, "connection-lost");
    else if (this.#guests.streamOf(address)) this.#guests.await(address, this.#machine.now);
  }

  tick(): number {
    const machine = this.#machine;
    const { now, state } = machine;
    const due = this.#dueAt;
    this.#admission.tick();
    const isOwed = this.#guests.sendState(this.#hasStateChanged || (state.deadline ?? Infinity) <= now);
    this.#hasStateChanged = false;
    if (now >= due.watch) {
      due.watch = now + TICK;
      this.#attendance.check();
      this.#rivals.announce();
      this.#lister.update();
    }
    if (now >= due.confirm) {
      due.confirm = now + CONFIRM_EVERY;
      this.#guests.confirmEvents();
      this.#attendance.forgetDeparted();
    }
    if (now >= due.measure) {
      due.measure = now + Math.max(MEASURE_EVERY, MEASURE_EVERY_PER_GUEST * this.#guests.all.size);
      this.#guests.measure(this.#guests.streams.map(({ address }) => address));
    }
    return Math.min(due.watch, state.deadline ?? Infinity, isOwed ? now + CATCH_UP_TICK : Infinity);
  }

  #takeOver({ epoch, handedOver }: Takeover): void {
    const machine = this.#machine;
    const { address, now, links, goodbyes } = machine;
    const former = machine.lobby.host;
    const mergeUntil = handedOver ? machine.lobby.mergeUntil : machine.sessionTime + SEAT_KEPT_FOR;
    let lobby = withMachine({ ...machine.lobby, host: address, epoch, mergeUntil }, address, {
      connected: true,
      path: "local",
    });
    if (former !== address)
      lobby = withMachine(lobby, former, { connected: !!handedOver, path: machine.record.path });
    if (machine.carrier?.until === Infinity) machine.carrier = undefined;
    for (const [other, { connected }] of Object.entries(lobby.machines)) {
      if (other === address) continue;
      // An absence that began under the former host goes on counting.
      this.#guests.await(
        other,
        now - (!connected && links.get(other)?.isOpen ? links.get(other)!.silence : 0),
      );
      if (goodbyes.has(other)) lobby = this.#attendance.afterGoodbye(lobby, other, goodbyes.get(other)!);
    }
    this.commit(lobby);
    for (const [id, value] of handedOver ?? []) {
      // Those who have left may be reloading.
      if (machine.roster.get(id)) machine.setPrivateState(id, value);
      else machine.privateStates.set(id, value);
    }
    if (machine.local.compare(machine.record)) this.sendMembers();
    else machine.answerSeatRequests();
    for (const event of machine.outbox.takeAll())
      if (machine.isOn(address, event.from)) this.#guests.passOn(address, event);
    for (const [from, follow] of machine.earlyFollows)
      if (this.#guests.all.has(from)) this.#serve(from, follow);
    machine.earlyFollows.clear();
    machine.setStatus("connected");
    // After a handover the guests are on their way without being told.
    if (handedOver) this.#dueAt.watch = now + 2 * TICK;
  }

  #stop(forGood: boolean): void {
    this.#lister.unlist(forGood);
    this.#admission.close();
    this.#guests.close();
  }

  #end(error: LobbyError): void {
    this.#stop(false);
    this.#transitions.end(error);
  }

  #seat({ address, record, replaced, follow }: Newcomer): void {
    const machine = this.#machine;
    if (replaced && machineAt(machine.lobby, replaced))
      machine.send(replaced, { type: "end", reason: "connection-lost", detail: "" });
    const members = membersOf(record).map((member) => ({
      ...member,
      data: machine.ports.checkPlayerData(member.data, playerOf(record, member)) ?? {},
    }));
    this.commit(
      withNewcomer(
        machine.lobby,
        address,
        { ...record, members: byId(members) },
        replaced,
        machine.sessionTime,
      ),
    );
    this.#guests.measure([address]);
    if (follow) this.#serve(address, follow);
    else this.#guests.welcome(address, undefined);
  }

  #serve(address: string, follow: FrameOf<"follow">): void {
    const machine = this.#machine;
    for (const [id, value] of this.#hasPrivateStates ? [] : follow.privateStates)
      if (machine.isOn(address, id) && !machine.privateStates.has(id)) machine.setPrivateState(id, value);
    // The old stream must end first, or the guest would be sent this change twice.
    this.#guests.await(address, machine.now);
    this.#outrank(follow.epoch);
    this.#attendance.learnGoodbyes(address, follow.goodbyes);
    this.commit(
      withMachine(machine.lobby, address, { connected: true, path: machine.links.get(address)!.path }),
    );
    this.#guests.welcome(address, follow);
  }

  #receiveFromStranger(from: string, frame: Frame): void {
    // A link that this machine made as a guest may outlast the other end's place in its copy of the lobby.
    if (frame.type === "follow") this.acceptsDial(from);
    this.#admission.receive(from, frame);
  }

  #receiveEvent(from: string, { event, stream, passOn }: EventFrame): void {
    const machine = this.#machine;
    if (event.channel >= machine.lobby.channels) throw new ProtocolError("There is no such channel");
    if (!machine.isOn(from, event.from)) return;
    if (event.delivery === "reliable" && (!passOn || stream !== this.#guests.streamOf(from)?.number)) return;
    if (!passOn || this.#guests.passOn(from, event))
      machine.inbox.receive(event, machine.isFor(machine.address, event));
  }

  #setMembers(address: string, wanted: LocalMember[], revision: number): void {
    const { lobby, ports } = this.#machine;
    const record = lobby.machines[address]!;
    const checked = wanted.map((member) => {
      const known = membersOf(record).find(({ slot }) => slot === member.slot);
      if (known && diff(known.data, member.data).length === 0) return member;
      const player = playerOf(record, { id: known?.id ?? lobby.nextId, ...member });
      return { ...member, data: ports.checkPlayerData(member.data, player) ?? known?.data ?? {} };
    });
    this.commit(withMembers(lobby, address, checked, revision));
  }

  /** Raises the epoch, so that this host's copy of the lobby counts as the newest. */
  #outrank(epoch: number): void {
    const { lobby } = this.#machine;
    if (epoch <= lobby.epoch) return;
    this.commit({ ...lobby, epoch: Math.min(epoch + 1, lobby.epoch + 1000) });
    this.#expectMerge();
  }

  /** Another machine hosts, or has hosted meanwhile, and may have given seats that this host knows nothing of. */
  #expectMerge(): void {
    const { lobby, sessionTime } = this.#machine;
    const needed = sessionTime + SEAT_KEPT_FOR;
    // With time to spare, so that each further sign of it does not change the lobby again.
    if (lobby.mergeUntil < needed) this.commit({ ...lobby, mergeUntil: needed + SEAT_KEPT_FOR / 4 });
  }
}
