import { createHash } from "node:crypto";
import { onTestFinished, vi } from "vitest";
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
import { seededRandom } from "../../../net/transport/simulated-link.ts";

/** One player's machine. Its network can be cut, made lossy, or told to hold messages back. */
export interface Machine extends Directory {
  isCut: boolean;
  loss: number;
  /** Sees each outgoing message, and may swallow it by giving false. */
  filter(message: ClientMessage | Uint8Array): boolean;
  /** Sends the directory what the client itself would not. */
  inject(message: ClientMessage): void;
}

const DELAY = 10;

const startService = () =>
  new DirectoryService({
    digest: (text) => createHash("sha256").update(text).digest(),
    welcome: () => ({ iceServers: [], relay: true }),
    limits: { lobbies: 1000, lobbiesPerAddress: 1000 },
  });

export const pass = async (milliseconds: number): Promise<void> =>
  void (await vi.advanceTimersByTimeAsync(milliseconds));

/** Lets virtual time run until the promise settles. */
export async function settle<Value>(promise: Promise<Value>): Promise<Value> {
  let isSettled = false;
  promise.finally(() => (isSettled = true)).catch(() => {});
  for (let waited = 0; !isSettled; waited += DELAY) {
    if (waited > 120_000) throw new Error("Still pending after two virtual minutes");
    await pass(DELAY);
  }
  return promise;
}

/** The real client and directory service in virtual time, with every session on the relay. */
export function createWorld(seed = 1) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let service: DirectoryService | undefined = startService();
  const hangUps = new Set<() => void>();
  const random = seededRandom(seed);

  function dial(
    machine: Pick<Machine, "isCut" | "loss" | "filter" | "inject">,
    events: RawSocketEvents,
  ): RawSocket {
    const own = service;
    const waiting: (() => void)[] = [];
    // Like TCP, a cut line loses nothing and delivers late.
    const pump = () => (machine.isCut ? setTimeout(pump, 500) : waiting.shift()?.());
    const carry = (data: unknown, arrive: () => void) => {
      if (data instanceof Uint8Array && (machine.isCut || random() < machine.loss)) return;
      waiting.push(arrive);
      setTimeout(pump, DELAY);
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
    const network = { isCut: false, loss: 0, filter: () => true, inject() {} };
    const game = { game: "karts", version: "1", playerName, webRtc: false, ...options };
    const directory = await settle(openDirectory(game, (events) => dial(network, events)));
    return Object.setPrototypeOf(network, directory);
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
    await pass(100);
    type Four<Item> = [Item, Item, Item, Item, ...Item[]];
    return { machines: machines as Four<Machine>, sessions: sessions as Four<Session> };
  }

  return {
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
