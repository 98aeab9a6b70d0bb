import type { Directory } from "../../../net/lobby/index.ts";
import { LobbyError, type LobbyErrorReason } from "../../../net/session/index.ts";
import { every, type Clock } from "../../../net/transport/clock.ts";
import type { PhoneEvents, PhoneSession } from "./protocol.ts";

export interface RejoiningOptions {
  clock: Clock;
  code: string;
  connect(): Promise<Directory>;
  /** A new session takes the place of the last. */
  onSession(session: PhoneSession): void;
  /** The big screen has not been heard for a second. */
  onSilence(): void;
  /** Trying again by itself would be no use. */
  onEnd(error: unknown): void;
}

const CHECK_EVERY = 500;
const SILENT_AFTER = 3;
const REJOIN_AFTER = 8;
/** These go away by themselves, once the phone has been in. */
const PASSING: LobbyErrorReason[] = [
  "unreachable",
  "timeout",
  "no-host",
  "no-route",
  "connection-lost",
  "limit",
];

/**
 * Keeps a phone in the big screen's lobby. When the big screen falls silent it joins again beside the old
 * session, and goes on with whichever works first: a lock of a few minutes outlasts a session's seat.
 */
export class Rejoining {
  session: PhoneSession | undefined;
  /** While the phone is locked, silence means nothing. */
  isAwake = true;
  readonly #options: RejoiningOptions;
  readonly #stopChecking: () => void;
  #directory: Directory | undefined;
  #state: { name: "waiting" } | { name: "joining"; abort: AbortController } | { name: "stopped" } = {
    name: "waiting",
  };
  #silentChecks = 0;

  constructor(options: RejoiningOptions) {
    this.#options = options;
    this.#stopChecking = every(options.clock, CHECK_EVERY, () => this.#check());
    void this.#join();
  }

  /** Call whenever the big screen is heard. */
  hear(): void {
    this.#silentChecks = 0;
    if (this.#state.name !== "joining") return;
    this.#state.abort.abort();
    this.#state = { name: "waiting" };
  }

  stop(): void {
    if (this.#state.name === "joining") this.#state.abort.abort();
    this.#state = { name: "stopped" };
    this.#stopChecking();
    void this.#directory?.close();
  }

  #check(): void {
    if (!this.isAwake || !this.session) return;
    if (++this.#silentChecks === SILENT_AFTER) this.#options.onSilence();
    const isOverdue = this.session.status === "closed" || this.#silentChecks >= REJOIN_AFTER;
    if (isOverdue && this.#state.name === "waiting") void this.#join();
  }

  async #join(): Promise<void> {
    const abort = new AbortController();
    const { signal } = abort;
    this.#state = { name: "joining", abort };
    try {
      const directory = (this.#directory ??= await this.#options.connect());
      // It was stopped before it had a directory to close.
      if (signal.aborted && !this.session) return void directory.close();
      const session = await directory.joinByCode<PhoneEvents>(this.#options.code, { signal });
      if (signal.aborted) return void session.leave();
      this.#adopt(session);
    } catch (error) {
      if (signal.aborted) return;
      this.#state = { name: "waiting" };
      if (!this.session || !(error instanceof LobbyError && PASSING.includes(error.reason))) this.#end(error);
    }
  }

  #adopt(session: PhoneSession): void {
    const former = this.session;
    this.session = session;
    this.#state = { name: "waiting" };
    this.#silentChecks = 0;
    void former?.leave();
    session.watch("closed", (error) => {
      if (session !== this.session || this.#state.name === "stopped") return;
      if (error?.reason === "kicked") this.#end(error);
      else this.#options.onSilence();
    });
    this.#options.onSession(session);
  }

  #end(error: unknown): void {
    this.stop();
    this.#options.onEnd(error);
  }
}
