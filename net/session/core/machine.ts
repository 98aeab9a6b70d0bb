import type { Delivery } from "../../enet/index.ts";
import type { ReplicatedState } from "../../state/index.ts";
import { LobbyError } from "../lobby-error.ts";
import type { PlayerStatistics, SessionStatus } from "../types.ts";
import { Inbox } from "./inbox.ts";
import { Links } from "./links.ts";
import {
  departureOf,
  machineAt,
  membersOf,
  type Lobby,
  type LocalMember,
  type MachineRecord,
} from "./lobby.ts";
import { LocalMembers } from "./local-members.ts";
import { Outbox } from "./outbox.ts";
import { diff } from "./patch.ts";
import type { Notice, Ports } from "./ports.ts";
import { Roster } from "./roster.ts";
import { SessionTime } from "./session-time.ts";
import { Stalls } from "./stalls.ts";
import {
  isAddressedTo,
  type Frame,
  type FrameOf,
  type Recipients,
  type Hello,
  type Relation,
  type Status,
} from "./wire/frames.ts";
import { encodeNote, encodeTableFrame } from "./wire/table-frame.ts";

export interface MachineOptions {
  address: string;
  members: LocalMember[];
  state: ReplicatedState;
  hasWebRtc: boolean;
  /** Milliseconds that a newcomer may wait for the game's verdict while this machine hosts. */
  authenticationTimeout: number;
}

/** The frames that can go by way of the host or the directory. */
export type RoutedFrame = FrameOf<"status" | "dial" | "end">;
export type StatisticsRow = FrameOf<"statistics">["rows"][number];

/** What stays the same when a machine turns from guest to host, or back. */
export class Machine {
  readonly address: string;
  readonly options: MachineOptions;
  readonly ports: Ports;
  readonly state: ReplicatedState;
  readonly links: Links;
  readonly roster: Roster;
  readonly inbox: Inbox;
  readonly outbox = new Outbox();
  readonly local: LocalMembers;
  readonly time = new SessionTime();
  readonly stalls = new Stalls();
  /** By player id: of all players on the host, and of its own on a guest. */
  readonly privateStates = new Map<number, unknown>();
  /** The machines that have said goodbye to this one, which the host may not live to tell of. */
  readonly goodbyes = new Map<string, "left" | "away">();
  /** From guests that heard before this machine did that it is the heir. */
  readonly earlyFollows = new Map<string, FrameOf<"follow">>();
  /** The time of the input that is being handled. */
  now = 0;
  /** Unset until the machine is seated. */
  lobby!: Lobby;
  status: SessionStatus = "connected";
  /** Who passes frames on to machines that this one has no link to: its host, or one that has just handed over. */
  carrier: { address: string; until: number } | undefined;
  /** How to greet a host that does not know this machine. */
  greeting: Pick<Hello, "password" | "credentials" | "proof"> = {
    password: "",
    credentials: null,
    proof: null,
  };
  #isInterrupted = false;
  #stream = 0;

  constructor(options: MachineOptions, ports: Ports) {
    this.address = options.address;
    this.options = options;
    this.ports = ports;
    this.state = options.state;
    this.links = new Links(this.address, ports);
    this.roster = new Roster(this.address);
    this.inbox = new Inbox(this.roster, (event, from) => ports.notify({ type: "event", event, from }));
    this.local = new LocalMembers(options.members);
  }

  get record(): MachineRecord {
    return this.lobby.machines[this.address]!;
  }

  get sessionTime(): number {
    return this.time.estimate(this.now);
  }

  nextStream(): number {
    return (this.#stream = (this.#stream + 1) % 256);
  }

  /** How long this machine has been running since `start`. */
  since(start: number): number {
    return this.stalls.awakeSince(start, this.now);
  }

  /** How long this machine has listened to `address` in vain. */
  silenceOf(address: string): number {
    const link = this.links.get(address);
    return link ? this.since(this.now - link.silence) : Infinity;
  }

  relationTo(address: string): Relation {
    if (machineAt(this.lobby, address)) return "member";
    const reason = departureOf(this.lobby, address)?.reason;
    return reason ? (reason === "connection-lost" ? "lost" : "gone") : "stranger";
  }

  /** Whether the player or spectator `id` is on the machine at `address`. */
  isOn(address: string, id: number): boolean {
    return !!machineAt(this.lobby, address)?.members[id];
  }

  isFor(address: string, event: Recipients): boolean {
    if (!event.to && !event.except) return true;
    return Object.values(this.lobby.machines[address]!.members).some(({ id }) => isAddressedTo(event, id));
  }

  notify(...notices: Notice[]): void {
    for (const notice of notices) this.ports.notify(notice);
  }

  /** Adopts the next copy of the lobby, tells the game how it differs, and cuts off those who are not in it. */
  setLobby(lobby: Lobby): void {
    const before = this.lobby as Lobby | undefined;
    this.lobby = lobby;
    this.notify(...this.roster.update(lobby));
    this.inbox.retry();
    for (const address of Object.keys(before?.machines ?? {})) {
      if (machineAt(lobby, address)) continue;
      if (address !== this.carrier?.address) this.links.close(address);
      this.goodbyes.delete(address);
      this.earlyFollows.delete(address);
    }
    for (const id of this.privateStates.keys())
      if (lobby.host !== this.address && !this.isOn(this.address, id)) this.privateStates.delete(id);
  }

  /** Answers the `addPlayer` calls that the host has acted on. Gives whether it must be sent the list again. */
  answerSeatRequests(): boolean {
    const { record, local } = this;
    const answered = local.takeAnswered(record);
    const { revision } = local;
    for (const slot of answered) {
      const member = membersOf(record).find((each) => each.slot === slot && each.isSeated);
      // A later list, which still asks for the seat, is on its way to the host.
      if (!member && local.list.some((each) => each.slot === slot && each.isSeated)) local.remove(slot);
      const answer = member ? this.roster.get(member.id)!.player : new LobbyError(record.refusal ?? "full");
      this.notify({ type: "seat-answer", slot, answer });
    }
    return local.revision !== revision;
  }

  setStatistics(rows: readonly StatisticsRow[]): void {
    const numbers = new Set(Object.values(this.lobby.machines).map(({ number }) => number));
    const statistics = new Map<number, PlayerStatistics>();
    for (const [number, known] of this.roster.statistics)
      if (numbers.has(number)) statistics.set(number, known);
    for (const [number, roundTripTime, jitter, permille, sendRate, receiveRate, queuedBytes] of rows)
      statistics.set(number, {
        roundTripTime,
        jitter,
        loss: permille / 1000,
        sendRate,
        receiveRate,
        queuedBytes,
      });
    this.roster.statistics = statistics;
    this.notify(...this.roster.update(this.lobby));
  }

  /** Null removes it. */
  setPrivateState(id: number, value: unknown): void {
    const player = this.roster.get(id)?.player;
    if (!player || diff(this.privateStates.get(id) ?? null, value).length === 0) return;
    if (value === null) this.privateStates.delete(id);
    else this.privateStates.set(id, value);
    this.notify({ type: "private-state", player, value: value ?? undefined }, { type: "change" });
  }

  privateStatesAt(address: string): [number, unknown][] {
    return [...this.privateStates].filter(([id]) => this.isOn(address, id));
  }

  /** A short wait for an heir is "reconnecting" too, but the game is not told of a lost connection. */
  setStatus(status: "connected" | "reconnecting", isInterrupted = false): void {
    const wasInterrupted = this.#isInterrupted;
    this.#isInterrupted = status === "reconnecting" && (isInterrupted || wasInterrupted);
    if (this.status === status && wasInterrupted === this.#isInterrupted) return;
    this.status = status;
    if (wasInterrupted !== this.#isInterrupted) {
      const type = wasInterrupted ? "resumed" : "connection-lost";
      for (const player of this.roster.mine.length > 0 ? this.roster.mine : [this.roster.me])
        this.notify({ type, player });
    }
    this.notify({ type: "change" });
  }

  send(address: string, frame: Frame, channel?: number, delivery?: Delivery): void {
    if (this.links.get(address)) this.ports.send(address, frame, channel, delivery);
  }

  canCarryTo(address: string): boolean {
    return !!this.carrier && this.carrier.address !== address && this.links.isLive(this.carrier.address);
  }

  /** Sends by way of the carrier, if it can be reached. */
  carry(to: string, frame: RoutedFrame | FrameOf<"signal">): boolean {
    if (!this.canCarryTo(to)) return false;
    this.send(this.carrier!.address, { type: "forward", to, frame: encodeTableFrame(frame) });
    return true;
  }

  /** Sends by way of the directory. */
  tell(to: string, frame: RoutedFrame): void {
    this.ports.tell(to, { type: "frame", frame: encodeNote(this.lobby.seed, frame) });
  }

  /** Sends over a live link, or else through the directory if `mayTell`. */
  sendStatus(to: string, status: Omit<Status, "epoch" | "version" | "relation">, mayTell: boolean): void {
    const { epoch, version } = this.lobby;
    const frame = {
      type: "status",
      status: { ...status, epoch, version: version + this.state.version, relation: this.relationTo(to) },
    } as const;
    if (this.links.isLive(to)) this.send(to, frame, 0, "unsequenced");
    else if (mayTell) this.tell(to, frame);
  }

  /** Opens a new connection, in place of any other. The directory is troubled only if `mayTell`. */
  dial(address: string, mayTell: boolean): void {
    const generation = this.links.nextGeneration(address);
    this.announceDial(address, generation, mayTell);
    this.links.dial(address, generation, this.now);
  }

  announceDial(address: string, generation: number, mayTell: boolean): void {
    const frame = { type: "dial", generation } as const;
    if (!this.carry(address, frame) && mayTell) this.tell(address, frame);
  }
}
