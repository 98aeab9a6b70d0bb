import type { ReplicatedState } from "../../state/index.ts";
import type { Notice, Ports } from "../core/ports.ts";
import { SessionCore } from "../core/session-core.ts";
import type { Role } from "../core/role.ts";
import { passing } from "../core/wire/shape.ts";
import { Listeners } from "../listeners.ts";
import { SchemaChecks } from "../schemas/index.ts";
import type { LoginRequest, Player, SessionNotices } from "../types.ts";
import { authenticate } from "./authenticate.ts";
import { Connections } from "./connections.ts";
import { NoticeQueue } from "./notice-queue.ts";
import { checkPlayerData, type MachineSettings } from "./settings.ts";

/** Runs a `SessionCore`: gives it the time and its inputs, and has the timers, connections and promises. */
export class Runner {
  readonly settings: MachineSettings;
  readonly core: SessionCore;
  readonly connections: Connections;
  readonly queue = new NoticeQueue();
  readonly notices = new Listeners<SessionNotices>();
  readonly schemas: SchemaChecks<Player>;
  /** Resolves when the last goodbye has been said. */
  readonly finished: Promise<void>;
  /** Gets the core's notices, one at a time and never while the core is running. */
  onNotice: (notice: Notice) => void = () => {};
  readonly #logins = new Map<string, AbortController>();
  #finish: (() => void) | undefined;
  #depth = 0;
  #timer: { at: number; cancel(): void } | undefined;
  #isTickDeferred = false;

  constructor(settings: MachineSettings, state: ReplicatedState) {
    const { rendezvous, members, authenticationTimeout, clock } = settings;
    const options = { address: rendezvous.address, hasWebRtc: rendezvous.hasWebRtc ?? true };
    this.settings = settings;
    this.connections = new Connections(settings, this);
    this.core = new SessionCore(
      { ...options, members, state, authenticationTimeout },
      this.#ports(),
      clock.now(),
    );
    this.schemas = new SchemaChecks(settings.schemas, (invalid) =>
      this.queue.push(() => this.notices.call("invalid", invalid)),
    );
    this.finished = new Promise((resolve) => (this.#finish = resolve));
    rendezvous.events = {
      joinRequest: (from, request) => this.#toRole((role) => role.receiveJoinRequest?.(from, request)),
      note: (from, note) => this.run(() => this.core.receiveNote(from, note)),
      stale: () => this.#toRole((role) => role.listingIsStale?.()),
    };
    globalThis.addEventListener?.("pagehide", this.unload);
  }

  /** Gives the core an input, and then tells the game what came of it. */
  run<Result>(input: () => Result): Result {
    try {
      return this.runQuietly(input);
    } finally {
      if (this.#depth === 0) this.queue.drain();
    }
  }

  /** Leaves the notices in the queue. */
  runQuietly<Result>(input: () => Result): Result {
    if (this.#depth++ === 0) this.core.advance(this.settings.clock.now());
    try {
      return input();
    } finally {
      if (--this.#depth === 0) this.#schedule();
    }
  }

  /** Leaves at once, for a page that is closing. */
  readonly unload = (): void => this.run(() => this.core.leave("away"));

  /** Stops without a word to anyone, as a machine that crashes does. */
  kill(): void {
    this.connections.dropAll();
    this.run(() => this.core.abandon());
  }

  #toRole(input: (role: Role) => void): void {
    const { role } = this.core;
    if (role) this.run(() => input(role));
  }

  #schedule(): void {
    const { clock } = this.settings;
    const { deadline, machine } = this.core;
    if (this.core.stateName === "closed") return this.#stop();
    if (deadline <= machine.now) {
      if (!this.#isTickDeferred) clock.defer(this.#tick);
      this.#isTickDeferred = true;
    } else if (!this.#timer || deadline < this.#timer.at) {
      this.#timer?.cancel();
      this.#timer = { at: deadline, cancel: clock.after(Math.ceil(deadline - machine.now), this.#onTimer) };
    }
  }

  readonly #onTimer = (): void => {
    this.#timer = undefined;
    this.#tick();
  };

  readonly #tick = (): void => {
    this.#isTickDeferred = false;
    this.run(() => {
      this.connections.tick();
      this.core.tick();
    });
  };

  #stop(): void {
    const finish = this.#finish;
    const { rendezvous } = this.settings;
    if (!finish) return;
    this.#finish = undefined;
    this.#timer?.cancel();
    rendezvous.events = {};
    globalThis.removeEventListener?.("pagehide", this.unload);
    for (const login of this.#logins.values()) this.queue.push(() => login.abort());
    this.connections.whenIdle(() => {
      rendezvous.close();
      finish();
    });
  }

  #ports(): Ports {
    const { connections, queue } = this;
    const { rendezvous, authentication: method } = this.settings;
    return {
      open: (...args) => connections.open(...args),
      link: (address) => connections.get(address),
      send: (address, frame, channel, delivery) => connections.send(address, frame, channel, delivery),
      signal: (address, signal) => connections.get(address)?.signal(signal),
      close: (...args) => connections.close(...args),

      tell: (address, note) => rendezvous.tell(address, note),
      list: (listing) =>
        void rendezvous
          .list(listing)
          .catch(() => undefined)
          .then((status) => this.#toRole((role) => role.listed?.(status))),
      locate: (seed) =>
        void rendezvous.locate(seed).then(
          (status) => this.#toRole((role) => role.located?.(status)),
          () => {},
        ),
      unlist: (forGood) => rendezvous.unlist(forGood),
      isDirectoryOnline: () => rendezvous.isOnline ?? true,

      authenticate: (address, check) => {
        const controller = new AbortController();
        const { signal } = controller;
        this.#logins.set(address, controller);
        // The game's own function must not run inside the core.
        queue.push(async () => {
          const ask = (request: LoginRequest) =>
            this.run(() => queue.push(() => signal.aborted || this.notices.call("login", request)));
          const verdict = await authenticate({ address, check, method, signal, ask });
          if (!signal.aborted) this.#toRole((role) => role.authenticated?.(address, verdict));
          controller.abort();
        });
      },
      cancelAuthentication: (address) => {
        const controller = this.#logins.get(address);
        if (this.#logins.delete(address)) queue.push(() => controller!.abort());
      },
      checkPlayerData: (data, from) => {
        const checked = this.schemas.playerData(data, from)?.value;
        // A schema may transform the data into something that cannot be sent.
        if (checked === data) return data;
        return passing(checkPlayerData)(checked) ? checkPlayerData(checked) : undefined;
      },
      notify: (notice) => queue.push(() => this.onNotice(notice)),
    };
  }
}
