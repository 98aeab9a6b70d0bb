import type { Delivery } from "../../enet/index.ts";
import type { LinkConditions } from "../../transport/link-model.ts";
import type { Goodbye } from "../core/ports.ts";
import type { SessionCore } from "../core/session-core.ts";
import { FrameCodec } from "../core/wire/frame-codec.ts";
import { REQUEST, type Frame } from "../core/wire/frames.ts";
import type { Connection, ConnectionOptions } from "./connection.ts";
import type { MachineSettings } from "./settings.ts";

/** `label` is an event's name, or one of "(state)", "(bytes)", "(requests)" and "(session)". */
export type TrafficListener = (direction: "in" | "out", label: string, bytes: number) => void;

function labelOf(frame: Frame | undefined): string {
  if (frame?.type !== "event") return frame?.type === "state" ? "(state)" : "(session)";
  return frame.event.name === REQUEST ? "(requests)" : (frame.event.name ?? "(bytes)");
}

interface Owner {
  readonly core: SessionCore;
  run(input: () => void): void;
}

/** The connections that the core has asked for, with the frames that pass over them. */
export class Connections {
  readonly trafficListeners = new Set<TrafficListener>();
  impairment: LinkConditions | undefined;
  readonly #settings: MachineSettings;
  readonly #owner: Owner;
  readonly #open = new Map<string, { connection: Connection; codec: FrameCodec }>();
  readonly #closing = new Set<Connection>();
  readonly #leaving = new WeakSet<FrameCodec>();
  #held: (() => void)[] | undefined;
  #whenIdle: (() => void) | undefined;

  constructor(settings: MachineSettings, owner: Owner) {
    this.#settings = settings;
    this.#owner = owner;
  }

  get(address: string): Connection | undefined {
    return this.#open.get(address)?.connection;
  }

  open(address: string, generation: number, side: "dial" | "answer"): void {
    const owner = this.#owner;
    // The other end learns of the new connection from the dial.
    this.get(address)?.hangUp();
    const codec = new FrameCodec((...message) => connection.send(...message), this.#settings.compression);
    const isCurrent = () => this.#open.get(address)?.codec === codec;
    const options: ConnectionOptions = {
      address,
      generation,
      side,
      impairment: () => this.impairment,
      detour: {
        canSignal: () => owner.core.machine.canCarryTo(address),
        signal: (signal) => owner.core.sendSignal(address, generation, signal),
        // A goodbye may take the relay too.
        mayRelay: () => owner.core.needs(address) || this.#leaving.has(codec),
      },
      events: {
        message: (...message) => this.#input(() => isCurrent() && this.#receive(address, codec, ...message)),
        progressed: () => owner.run(() => owner.core.wake()),
        ended: (how) =>
          this.#input(() => isCurrent() && this.#open.delete(address) && owner.core.linkEnded(address, how)),
      },
    };
    const connection = this.#settings.connect(options);
    this.#open.set(address, { connection, codec });
  }

  send(address: string, frame: Frame, channel?: number, delivery?: Delivery): void {
    const bytes = this.#open.get(address)?.codec.send(frame, channel, delivery) ?? 0;
    for (const listener of this.trafficListeners) listener("out", labelOf(frame), bytes);
  }

  tick(): void {
    for (const { connection } of this.#open.values()) connection.tick();
  }

  close(address: string, goodbye: Goodbye, isUrgent = false): void {
    const connection = this.get(address);
    if (!connection) return;
    if (connection.isOpen) this.#leaving.add(this.#open.get(address)!.codec);
    this.#open.delete(address);
    this.#closing.add(connection);
    const done = () => {
      this.#closing.delete(connection);
      if (this.#closing.size === 0) this.#whenIdle?.();
    };
    if (!isUrgent) return connection.close(goodbye, done);
    connection.hangUp(goodbye);
    done();
  }

  /** Calls `task` once every goodbye has been said. */
  whenIdle(task: () => void): void {
    if (this.#closing.size === 0) task();
    else this.#whenIdle = task;
  }

  /** Closes all without a word. */
  dropAll(): void {
    for (const { connection } of this.#open.values()) connection.hangUp();
    this.#open.clear();
    for (const connection of this.#closing) connection.hangUp();
  }

  /** Keeps what arrives from the core, until `release`. */
  hold(): void {
    this.#held = [];
  }

  release(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const input of held) this.#input(input);
  }

  #input(input: () => void): void {
    if (this.#held) this.#held.push(input);
    else this.#owner.run(input);
  }

  #receive(address: string, codec: FrameCodec, bytes: Uint8Array, channel: number, delivery: Delivery): void {
    const { core } = this.#owner;
    try {
      const frame = codec.receive(bytes, channel, delivery);
      for (const listener of this.trafficListeners) listener("in", labelOf(frame), bytes.length);
      if (frame) core.receive(address, frame, channel);
    } catch (error) {
      this.#settings.onProtocolError?.(error);
      core.linkEnded(address, "failed");
    }
  }
}
