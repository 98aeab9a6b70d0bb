import { LobbyError, type LobbyErrorReason } from "../../lobby-error.ts";
import type { HostEpoch, Note } from "../../rendezvous.ts";
import type { Machine } from "../machine.ts";
import type { Role, Transitions } from "../role.ts";
import { TICK } from "../timing.ts";
import { SESSION_PROTOCOL, type Frame, type Hello } from "../wire/frames.ts";

/** A link that has carried nothing by now never will, if WebRTC is its only way. */
const NO_ROUTE_AFTER = 8000;
const LONGEST_VERDICT = 300_000;

export interface Application {
  ticket: HostEpoch & { key: string };
  resume: boolean;
  /** Milliseconds without progress after which the join ends. */
  timeout: number;
}

export function helloOf(machine: Machine, own: Pick<Hello, "key" | "resume" | "former">): Frame {
  const { greeting, local, options } = machine;
  const hello = {
    protocol: SESSION_PROTOCOL,
    ...greeting,
    members: local.list,
    hasWebRtc: options.hasWebRtc,
    ...own,
  };
  return { type: "hello", hello };
}

/** A machine from its ticket to its seat. */
export class Newcomer implements Role {
  readonly host: string;
  readonly #machine: Machine;
  readonly #transitions: Transitions;
  readonly #application: Application;
  /** What overtook the welcome on other channels. */
  readonly #early: [Frame, number][] = [];
  #progressAt: number;

  constructor(machine: Machine, transitions: Transitions, application: Application) {
    this.#machine = machine;
    this.#transitions = transitions;
    this.#application = application;
    this.host = application.ticket.host;
    this.#progressAt = machine.now;
    machine.links.open(this.host, application.ticket.epoch, "dial");
  }

  /** Call once `machine.greeting` is complete. The relay carries it if the data channel is not yet open. */
  greet(): void {
    const { ticket, resume } = this.#application;
    this.#machine.send(this.host, helloOf(this.#machine, { key: ticket.key, resume, former: null }));
  }

  receive(_from: string, frame: Frame, channel: number): void {
    const machine = this.#machine;
    if (frame.type === "end")
      this.#transitions.end(new LobbyError(frame.reason as LobbyErrorReason, frame.detail));
    else if (frame.type === "time") machine.time.addSample(frame.sentAt, frame.time, machine.now);
    else if (frame.type === "welcome") this.#transitions.seat(this.host, [[frame, channel], ...this.#early]);
    else if (frame.type === "progress") {
      this.#progressAt = machine.now;
      machine.notify(frame);
    } else if (frame.type === "mark" || (frame.type === "event" && frame.event.delivery === "reliable"))
      this.#early.push([frame, channel]);
  }

  receiveNote(from: string, note: Note): void {
    if (from === this.host && note.type === "refuse")
      this.#transitions.end(new LobbyError(note.reason, note.detail));
  }

  needs(): boolean {
    return true;
  }

  linkEnded(): void {
    this.#transitions.end(new LobbyError("no-host"));
  }

  tick(): number {
    const machine = this.#machine;
    const { now, time } = machine;
    const link = machine.links.get(this.host)!;
    const { timeout } = this.#application;
    const waited = machine.since(this.#progressAt);
    // A host that is heard may be waiting for a person's verdict, and has a timeout of its own.
    const isHeard = link.isOpen && machine.silenceOf(this.host) < timeout;
    if (waited >= (isHeard ? timeout + LONGEST_VERDICT : timeout))
      this.#transitions.end(new LobbyError("timeout"));
    else if (link.isHopeless && waited >= NO_ROUTE_AFTER) this.#transitions.end(new LobbyError("no-route"));
    else if (link.isOpen && time.takeProbe(now))
      machine.send(this.host, { type: "time-probe", sentAt: now }, 0, "unsequenced");
    return Math.min(now + TICK, link.isOpen ? time.nextProbeAt : Infinity);
  }
}
