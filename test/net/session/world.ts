import { createHash } from "node:crypto";
import type { RawSocket, RawSocketEvents } from "../../../net/lobby/server/directory-socket.ts";
import { openDirectory } from "../../../net/lobby/server/open-directory.ts";
import type { ClientMessage } from "../../../net/lobby/protocol.ts";
import { DirectoryService } from "../../../net/lobby/service/directory-service.ts";
import type {
  Directory,
  GameOptions,
  HostingOptions,
  JoiningOptions,
  Session,
  SessionNotices,
} from "solid-paddock/net";
import { parseClientMessage } from "../../../net/server/schema.ts";
import { every } from "../../../net/transport/clock.ts";
import {
  SimulatedNetwork,
  seededRandom,
  type LinkConditions,
} from "../../../net/transport/simulated-link.ts";
import { simulatedWebRtc } from "../../../net/transport/simulated-webrtc.ts";
import { VirtualClock } from "../../../net/transport/virtual-clock.ts";
import { upTo } from "../../support/up-to.ts";

/** One player's machine. Its network can be cut, made lossy, or told to hold messages back. */
export interface Machine extends Directory {
  /** Its address on the simulated network. */
  place: string;
  isCut: boolean;
  /** Cuts it off from the server alone. */
  isOffline: boolean;
  /** On the relay. */
  loss: number;
  /** Sees each outgoing message, and may swallow it by giving false. */
  filter(message: ClientMessage | Uint8Array): boolean;
  /** Sends the directory what the client itself would not. */
  inject(message: ClientMessage): void;
}

const DELAY = 10;

/** The clock of the newest world. */
export let clock = new VirtualClock();

export const pass = async (milliseconds: number): Promise<void> => void (await clock.pass(milliseconds));

/** Lets virtual time run until the promise settles. */
export const settle = <Value>(promise: Promise<Value>): Promise<Value> => clock.settle(promise, 120_000);

export interface WorldOptions {
  /** With these, machines link directly over a simulated network. Without, every session is on the relay. */
  links?: LinkConditions;
  relay?: boolean;
  /** Bytes a second for each relayed link. */
  relayRate?: number;
}

/** The real client, directory service and ENet, in virtual time. */
export function createWorld(seed = 1, { links, relay = true, relayRate }: WorldOptions = {}) {
  clock = new VirtualClock();
  const network = new SimulatedNetwork({ seed, clock, ...links });
  const places = new Set<string>();
  const startService = () =>
    new DirectoryService({
      clock,
      digest: (text) => createHash("sha256").update(text).digest(),
      welcome: () => ({ iceServers: [], relay, relayRate }),
      limits: { lobbies: 1000, lobbiesPerAddress: 1000 },
    });
  let service: DirectoryService | undefined = startService();
  const hangUps = new Set<() => void>();
  const random = seededRandom(seed);

  function dial(
    machine: Pick<Machine, "isCut" | "isOffline" | "loss" | "filter" | "inject">,
    events: RawSocketEvents,
  ): RawSocket {
    const own = service;
    const waiting: (() => void)[] = [];
    // Like TCP, a cut line loses nothing and delivers late.
    const isDown = () => machine.isCut || machine.isOffline;
    const pump = (): unknown => (isDown() ? clock.after(500, pump) : waiting.shift()?.());
    const carry = (data: unknown, arrive: () => void) => {
      if (data instanceof Uint8Array && (isDown() || random() < machine.loss)) return;
      waiting.push(arrive);
      clock.after(DELAY, pump);
    };
    const client = own?.connect({
      source: "",
      send: (message) => carry(message, () => events.message(JSON.stringify(message))),
      relay: (frame) => carry(frame, () => events.message(frame)),
      spendGuess: () => true,
    });
    const hangUp = () => carry(null, events.close);
    hangUps.add(hangUp);
    machine.inject = (message) => own?.receive(client!, message);
    carry(null, own ? events.open : events.close);
    return {
      bufferedAmount: 0,
      send(data) {
        const message = typeof data === "string" ? parseClientMessage(data) : data;
        if (typeof message === "string") throw new Error(`The server would refuse ${data}: ${message}`);
        if (machine.filter(message)) carry(data, () => own === service && own?.receive(client!, message));
      },
      close() {
        hangUps.delete(hangUp);
        carry(null, () => own?.disconnect(client!));
      },
    };
  }

  async function machine(playerName: string, options: Partial<GameOptions> = {}): Promise<Machine> {
    let place = playerName;
    while (places.has(place)) place += "'";
    places.add(place);
    const own = {
      place,
      get isCut() {
        return network.isCut(place, "");
      },
      set isCut(isCut) {
        network[isCut ? "cut" : "restore"](place);
      },
      isOffline: false,
      loss: 0,
      filter: () => true,
      inject() {},
    };
    const game = { game: "karts", version: "1", playerName, webRtc: !!links, clock, ...options };
    const platform = game.webRtc ? { connector: simulatedWebRtc(network, place) } : {};
    const directory = await settle(openDirectory(game, (events) => dial(own, events), platform));
    return Object.setPrototypeOf(own, directory);
  }

  /** A lobby of players named A, B, C…, of whom A hosts. */
  async function lobby(size: number, hosting: Partial<HostingOptions> = {}, joining: JoiningOptions = {}) {
    const machines: Machine[] = [];
    const sessions: Session[] = [];
    for (let index = 0; index < size; index++) {
      const next = await machine(String.fromCharCode(65 + index));
      machines.push(next);
      sessions.push(
        await settle(
          index === 0
            ? next.host({ name: "Cup", ...hosting })
            : next.joinByCode(sessions[0]!.lobby.code, joining),
        ),
      );
    }
    await pass(links ? 1000 : 100);
    type Four<Item> = [Item, Item, Item, Item, ...Item[]];
    return { machines: machines as Four<Machine>, sessions: sessions as Four<Session> };
  }

  return {
    network,
    machine,
    lobby,
    stopServer() {
      service?.close();
      service = undefined;
      for (const hangUp of hangUps) hangUp();
    },
    startServer: () => void (service = startService()),
  };
}

export const names = (session: Session): string[] => session.players.map((player) => player.name);

/** Collects the payloads of an event. */
export function heard(session: Session, name = "chat"): unknown[] {
  const payloads: unknown[] = [];
  session.on(name, (payload) => payloads.push(payload));
  return payloads;
}

/** Collects the notices about players, as in "left B kicked". */
export function noticed(session: Session): string[] {
  const lines: string[] = [];
  for (const notice of ["joined", "left", "connection-lost", "resumed", "host-changed"] as const) {
    const listener: SessionNotices["left"] = (player, reason) =>
      lines.push([notice, player.name, reason].join(" ").trim());
    session.watch(notice as "left", listener);
  }
  return lines;
}

/** Has each session count aloud ten times a second. `stop` gives what each heard from each, and should have. */
export function countAloud(sessions: Session[]) {
  const logs = sessions.map((session) => {
    const log: Record<string, number[]> = {};
    session.on("count", (count, from) => (log[from.name] ??= []).push(count));
    return log;
  });
  let count = 0;
  const stop = every(clock, 100, () => {
    sessions.forEach((session, index) => session.emit("count", count, { channel: index % 2 }));
    count++;
  });
  return async () => {
    stop();
    await pass(3000);
    return {
      logs,
      everything: Object.fromEntries(sessions.map((session) => [session.me.name, upTo(count)])),
    };
  };
}

export const hosts = (sessions: Session[]): string[] => sessions.map((session) => session.host.name);

/** How many milliseconds pass until `isDone`. */
export async function timeUntil(isDone: () => boolean, limit = 60_000): Promise<number> {
  const start = clock.now();
  if (!(await clock.pass(limit, isDone))) throw new Error(`Still false after ${limit} ms: ${isDone}`);
  return clock.now() - start;
}
