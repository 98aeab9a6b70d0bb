import { LobbyError, type LobbyErrorReason } from "../../lobby-error.ts";
import type { HostStatus } from "../../rendezvous.ts";
import { Backoff } from "../backoff.ts";
import { knownGoodbyes, machineAt, type Lobby } from "../lobby.ts";
import type { Machine } from "../machine.ts";
import type { Goodbye } from "../ports.ts";
import type { Role, Transitions } from "../role.ts";
import {
  FOLLOW_AFTER,
  INTERRUPTED_AFTER,
  INTRODUCE_FOR,
  REPLACE_AFTER,
  SEAT_KEPT_FOR,
  SUSPECT_AFTER,
  TICK,
} from "../timing.ts";
import type { Frame, FrameOf, GameEvent, Status } from "../wire/frames.ts";
import { Election } from "./election.ts";
import { adoptCopy, HostStream } from "./host-stream.ts";
import { guestsToDial, sendUnreliable } from "./mesh.ts";
import { helloOf } from "./newcomer.ts";

/** How often a guest without a host checks whether its turn has come. */
const ELECTION_TICK = 50;
const REDIAL_AFTER = 6000;
/** Making peer connections takes time, which a newcomer's first events should not wait for. */
const MESH_DELAY = 75;

interface FollowingHeir {
  name: "followingHeir";
  heir: string;
  stream: number;
  /** When it last showed that it hosts. */
  claimedAt: number;
  dialledAt: number;
  telling: Backoff;
  /** What overtook the welcome on other channels. */
  early: [Frame, number][];
}

/**
 * seated        -> hostSilent     the host has not been heard for a second
 * hostSilent    -> seated         it is heard again, and nothing was lost
 * either        -> hostless       its connection ends
 * any           -> followingHeir  the host hands over, or another machine says that it has taken over
 * followingHeir -> seated         the heir's welcome comes
 * followingHeir -> hostless       the heir stops saying that it hosts
 *
 * From hostSilent and hostless the election, and from seated a handover, can make this machine the host.
 */
type State =
  | { name: "seated"; stream: HostStream }
  | { name: "hostSilent"; stream: HostStream; election: Election }
  | { name: "hostless"; election: Election }
  | FollowingHeir;

export class Guest implements Role {
  readonly #machine: Machine;
  readonly #transitions: Transitions;
  #state!: State;
  /** When a host was last heard from while seated. */
  #servedAt: number;
  /** The copy of the lobby for which the mesh was last made. */
  #meshedFor: Lobby | undefined;
  readonly #meshFrom: number;
  /** When this machine stopped hosting, if it did. */
  readonly #steppedDownAt: number;

  /** A newcomer brings the welcome. A former host has yet to ask for one. */
  constructor(machine: Machine, transitions: Transitions, host: string, welcome?: FrameOf<"welcome">) {
    this.#machine = machine;
    this.#transitions = transitions;
    this.#servedAt = machine.now;
    this.#meshFrom = machine.now + MESH_DELAY;
    this.#steppedDownAt = welcome ? -Infinity : machine.now;
    if (welcome) this.#seat(host, welcome);
    else this.#follow(host);
  }

  receive(from: string, frame: Frame, channel: number): void {
    const machine = this.#machine;
    const state = this.#state;
    if (frame.type === "end" && from === this.#host) {
      this.#transitions.end(new LobbyError(frame.reason as LobbyErrorReason, frame.detail));
    } else if ("stream" in state && state.name !== "followingHeir" && from === state.stream.host) {
      if (frame.type === "handover") this.#handOver(from, frame);
      else state.stream.receive(frame, channel);
    } else if (frame.type === "event" && frame.event.delivery !== "reliable") {
      if (machine.isOn(from, frame.event.from)) machine.inbox.receive(frame.event);
    } else if (frame.type === "follow") machine.earlyFollows.set(from, frame);
    else if (frame.type === "unfollow") machine.earlyFollows.delete(from);
    else if (frame.type === "fetch" && "election" in state) {
      const change = machine.state.since(frame.position ?? undefined);
      machine.send(from, { type: "copy", lobby: machine.lobby, state: change });
    } else if (state.name === "followingHeir") {
      if (from === state.heir) this.#receiveFromHeir(state, frame, channel);
    } else if (frame.type === "copy" && "election" in state && state.election.isFetchingFrom(from)) {
      state.election.endFetch();
      this.#enter({ name: "hostless", election: state.election });
      adoptCopy(machine, frame.lobby, frame.state);
      this.#elect(state.election);
    }
  }

  receiveStatus(from: string, status: Status, isTold: boolean): void {
    const state = this.#state;
    if ("election" in state) state.election.addReport(from, status, isTold);
    if (state.name === "followingHeir" && from === state.heir && status.claim)
      state.claimedAt = this.#machine.now;
    if (status.claim && this.#shouldFollow(from, status)) this.#follow(from);
    if (status.wantsReply) this.#report(from, false, isTold);
    if (state === this.#state && "election" in state) this.#elect(state.election);
  }

  located(status: HostStatus): void {
    if (!("election" in this.#state)) return;
    if (status.presence === "closed") this.#transitions.end(new LobbyError("no-host"));
    else this.#state.election.located(status);
  }

  /** A former host that gave up its listing while the directory was out of reach must say so again. */
  listingIsStale(): void {
    if (this.#steppedDownAt > -Infinity) this.#machine.ports.unlist(false);
  }

  acceptsDial(from: string, isIntroduced: boolean): boolean {
    const { lobby } = this.#machine;
    return !!machineAt(lobby, from) && (lobby.mesh || isIntroduced || this.needs(from));
  }

  needs(address: string): boolean {
    const state = this.#state;
    if (address === this.#host || this.#machine.earlyFollows.has(address)) return true;
    // A former host's guests must still get the handover, and all that came before it.
    const { now, links } = this.#machine;
    if (now - this.#steppedDownAt < (links.get(address)?.queuedBytes ? SEAT_KEPT_FOR : INTRODUCE_FOR))
      return true;
    return "election" in state
      ? state.election.involves(address)
      : address === this.#machine.carrier?.address;
  }

  linkEnded(address: string, how: Goodbye | "failed" | "replaced"): void {
    const machine = this.#machine;
    const state = this.#state;
    this.#meshedFor = undefined;
    if ("election" in state && state.election.isFetchingFrom(address)) state.election.endFetch();
    if (address !== this.#host) return;
    if (how === "replaced") return this.#follow(address, true);
    if (how !== "unlink" && !machine.lobby.migration)
      return this.#transitions.end(new LobbyError(how === "failed" ? "connection-lost" : "no-host"));
    this.#enter({ name: "hostless", election: new Election(machine, address, machine.now) });
  }

  sendEvent(event: GameEvent): void {
    const stream = this.#stream;
    if (event.delivery !== "reliable")
      sendUnreliable(this.#machine, event, this.#state.name === "seated" ? stream!.host : undefined);
    else if (stream) stream.sendEvent(event);
    else this.#machine.outbox.add(event, false);
  }

  sendMembers(): void {
    this.#stream?.sendMembers();
  }

  tick(): number {
    const machine = this.#machine;
    const { now } = machine;
    const stream = this.#stream;
    if (stream) {
      const silence = machine.silenceOf(stream.host);
      this.#servedAt = now - machine.links.get(stream.host)!.silence;
      if (silence < SUSPECT_AFTER) return Math.min(this.#tickSeated(stream), now + SUSPECT_AFTER - silence);
      if (this.#state.name === "seated")
        this.#enter({
          name: "hostSilent",
          stream,
          election: new Election(machine, stream.host, this.#servedAt),
        });
    }

    const state = this.#state;
    const unserved = machine.since(this.#servedAt);
    if (unserved >= INTERRUPTED_AFTER) machine.setStatus("reconnecting", true);
    if (unserved > SEAT_KEPT_FOR) this.#transitions.end(new LobbyError("connection-lost"));
    else if (state.name === "followingHeir") return this.#tickFollowing(state);
    else if ("election" in state) {
      state.election.ask();
      this.#elect(state.election);
    }
    return now + (unserved < 2 * INTERRUPTED_AFTER ? ELECTION_TICK : TICK);
  }

  get #stream(): HostStream | undefined {
    const state = this.#state as State | undefined;
    return state?.name === "seated" || state?.name === "hostSilent" ? state.stream : undefined;
  }

  /** The machine whose word counts now. */
  get #host(): string | undefined {
    return this.#state?.name === "followingHeir" ? this.#state.heir : this.#stream?.host;
  }

  #enter(next: State): void {
    const machine = this.#machine;
    const state = this.#state as State | undefined;
    const keepsStream = next.name === "seated" || next.name === "hostSilent";
    const stream = state?.name === "followingHeir" ? state.stream : this.#stream?.number;
    if (!keepsStream && stream !== undefined) {
      machine.send(this.#host!, { type: "unfollow", stream });
      machine.inbox.forgetEarly();
      if (machine.carrier?.until === Infinity) machine.carrier = undefined;
    }
    this.#state = next;
    if (next.name !== "hostSilent") machine.setStatus(keepsStream ? "connected" : "reconnecting");
  }

  #seat(host: string, welcome: FrameOf<"welcome">): void {
    const machine = this.#machine;
    const formerCarrier = machine.carrier?.address;
    const stream = new HostStream(machine, host, welcome);
    machine.carrier = { address: host, until: Infinity };
    if (formerCarrier && !machineAt(machine.lobby, formerCarrier)) machine.links.close(formerCarrier);
    this.#servedAt = machine.now;
    this.#meshedFor = undefined;
    this.#enter({ name: "seated", stream });
  }

  #follow(heir: string, hasNewLink = false): void {
    const machine = this.#machine;
    const { now, links } = machine;
    const stream = machine.nextStream();
    const telling = new Backoff(500, 1000, now + 500);
    const isOpening = hasNewLink || links.isLive(heir);
    this.#enter({ name: "followingHeir", heir, stream, claimedAt: now, dialledAt: now, telling, early: [] });
    if (!isOpening) machine.dial(heir, true);
    machine.time.changeHost();
    machine.send(heir, {
      type: "follow",
      stream,
      epoch: machine.lobby.epoch,
      position: machine.state.position ?? null,
      privateStates: machine.privateStatesAt(machine.address),
      goodbyes: knownGoodbyes(machine.lobby),
    });
  }

  #handOver(from: string, { heir, epoch, goodbye, privateStates }: FrameOf<"handover">): void {
    const machine = this.#machine;
    if (goodbye) machine.goodbyes.set(from, goodbye);
    machine.carrier = { address: from, until: machine.now + INTRODUCE_FOR };
    this.#servedAt = machine.now;
    if (heir !== machine.address) this.#follow(heir);
    else this.#transitions.takeOver({ epoch, isConfirmed: true, handedOver: privateStates });
  }

  #receiveFromHeir(state: FollowingHeir, frame: Frame, channel: number): void {
    const machine = this.#machine;
    if (frame.type === "welcome" && frame.stream === state.stream) {
      this.#seat(state.heir, frame);
      for (const early of state.early) this.#stream!.receive(...early);
    } else if (frame.type === "hello-wanted") {
      machine.send(state.heir, helloOf(machine, { key: "", resume: false, former: machine.record }));
    } else if (frame.type === "progress") this.#servedAt = state.claimedAt = machine.now;
    else if ((frame.type === "event" || frame.type === "mark") && frame.stream === state.stream)
      state.early.push([frame, channel]);
  }

  /** Whether to follow a machine that says it hosts. */
  #shouldFollow(from: string, { claim, relation }: Status): boolean {
    const state = this.#state;
    if (state.name === "followingHeir") return false;
    const hasPlace = relation === "member" || relation === "stranger";
    // The host has ended the stream. If the seat has gone too, its `end` says so.
    if (from === this.#host) return !claim!.isServing && hasPlace;
    if (state.name === "seated" || !state.election.knowsOf(from) || !(hasPlace || claim!.isListed))
      return false;
    if (state.name === "hostless") return true;
    return this.#machine.silenceOf(state.stream.host) >= FOLLOW_AFTER && !state.election.isHostHeard;
  }

  #report(to: string, wantsReply: boolean, mayTell: boolean): void {
    const state = this.#state;
    if ("election" in state) return state.election.report(to, wantsReply, mayTell);
    const status = { standing: "following", host: this.#host!, wantsReply, heir: null, claim: null } as const;
    this.#machine.sendStatus(to, status, mayTell);
  }

  #elect(election: Election): void {
    const takeover = election.decide();
    if (!takeover) return;
    this.#enter({ name: "hostless", election });
    this.#transitions.takeOver(takeover);
  }

  #tickSeated(stream: HostStream): number {
    const machine = this.#machine;
    const { now, time, links, lobby } = machine;
    if (this.#state.name !== "seated") this.#enter({ name: "seated", stream });
    if (time.takeProbe(now)) machine.send(stream.host, { type: "time-probe", sentAt: now }, 0, "unsequenced");
    if (this.#meshedFor !== lobby && now >= this.#meshFrom) {
      this.#meshedFor = lobby;
      for (const address of guestsToDial(lobby, machine.address))
        if (!links.get(address) && !machine.goodbyes.has(address)) machine.dial(address, false);
    }
    return Math.min(time.nextProbeAt, now < this.#meshFrom ? this.#meshFrom : Infinity);
  }

  #tickFollowing(state: FollowingHeir): number {
    const machine = this.#machine;
    const { now, links } = machine;
    if (machine.since(state.claimedAt) > REPLACE_AFTER + SUSPECT_AFTER)
      this.#enter({ name: "hostless", election: new Election(machine, state.heir, state.claimedAt) });
    else if (machine.since(state.dialledAt) > REDIAL_AFTER && !links.isLive(state.heir))
      this.#follow(state.heir);
    else this.#report(state.heir, true, state.telling.take(now));
    return now + TICK;
  }
}
