import type { Player, Session } from "../../../../net/session/types.ts";
import type { Socket } from "./directory.ts";
import type { Page } from "./network.ts";

export const CHANNELS = 2;

/** One page's session, which keeps talking, and checks each thing that it hears against what it heard before. */
export class Entrant {
  readonly page: Page;
  readonly socket: Socket;
  readonly session: Session;
  readonly device: string;
  /** How many counts it has sent on each channel. */
  sent = 0;
  /** The first and the last count heard from each page on each channel, and whether any between is missing. */
  readonly heard = new Map<string, { first: number; last: number; hasGap: boolean }>();
  /** How many counts each other page had sent when this one joined. */
  readonly sentBeforeJoin = new Map<string, number>();
  /** The devices that it was told had lost their seats for good. */
  readonly timedOut = new Set<unknown>();
  /** Who is there according to the notices alone. */
  readonly present = new Set<number>();
  readonly #fail: (fault: string) => void;
  #time = -Infinity;

  constructor(
    page: Page,
    socket: Socket,
    session: Session,
    device: string,
    fail: (fault: string) => void,
    log: (line: string) => void,
  ) {
    this.page = page;
    this.socket = socket;
    this.session = session;
    this.device = device;
    this.#fail = (fault) => fail(`${page.name} ${fault}`);
    for (const { id } of [...session.players, ...session.spectators]) this.present.add(id);

    for (const notice of ["joined", "spectator-joined"] as const) {
      session.watch(notice, ({ id }) => {
        if (this.present.has(id)) this.#fail(`was told twice that ${id} joined`);
        this.present.add(id);
      });
    }
    for (const notice of ["left", "spectator-left"] as const) {
      session.watch(notice, ({ id, name }, reason) => {
        log(`${page.name}: ${name} (${id}) left, ${reason}`);
        if (!this.present.delete(id)) this.#fail(`was told that ${id} left, who was not there`);
        if (reason === "connection-lost") this.timedOut.add(name);
      });
    }
    session.watch("host-changed", ({ name }) => log(`${page.name}: ${name} hosts`));
    session.watch("closed", (error) => log(`${page.name}: closed, ${error?.reason}`));
    session.on("count", ([sender, channel, count], from) => this.#hear(`${sender} ${channel}`, count, from));
    session.on("position", (_position, from) => this.#checkPresent(from));
  }

  get isPlaying(): boolean {
    return this.session.status !== "closed";
  }

  talk(): void {
    const { session, page } = this;
    for (let channel = 0; channel < CHANNELS; channel++)
      session.emit("count", [page.name, channel, this.sent], { channel });
    if (++this.sent % 4 === 0) {
      session.setPlayerData({ sent: this.sent });
      session.emit("position", this.sent, { channel: 2, delivery: "unreliable" });
    }
    if (session.isHost) session.setState({ [page.name]: this.sent });
    if (session.now() < this.#time) this.#fail("saw session.now() run backwards");
    this.#time = session.now();
  }

  #checkPresent({ id }: Player): void {
    if (!this.present.has(id)) this.#fail(`got an event from ${id}, who was not there`);
  }

  #hear(stream: string, count: number, from: Player): void {
    this.#checkPresent(from);
    const before = this.heard.get(stream);
    if (!before) return void this.heard.set(stream, { first: count, last: count, hasGap: false });
    if (count <= before.last) this.#fail(`got count ${count} of ${stream} after ${before.last}`);
    before.hasGap ||= count !== before.last + 1;
    before.last = count;
  }
}
