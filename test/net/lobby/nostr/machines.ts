import { afterEach } from "vitest";
import { WebSocket } from "ws";
import { openNostr, type Platform } from "../../../../net/lobby/nostr/open-nostr.ts";
import { RelayPool } from "../../../../net/lobby/nostr/relays/relay-pool.ts";
import type { Directory, GameOptions } from "../../../../net/lobby/types.ts";
import type { Clock } from "../../../../net/transport/clock.ts";
import { realClock } from "../../../../net/transport/real-clock.ts";
import { SimulatedNetwork } from "../../../../net/transport/simulated-link.ts";
import { simulatedWebRtc } from "../../../../net/transport/simulated-webrtc.ts";
import { startNostrRelay, type TestRelayOptions } from "../../../support/nostr-relay.ts";
import { startRelayProxy, type Misbehaviour } from "../../../support/relay-proxy.ts";

const cleanups: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

export const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function relay(options?: TestRelayOptions) {
  const started = await startNostrRelay(options);
  cleanups.push(started.close);
  return started;
}

export async function proxy(url: string, misbehaviour: Misbehaviour) {
  const started = await startRelayProxy(url, misbehaviour);
  cleanups.push(started.close);
  return started;
}

/** Real time, which a test can also make jump: relays are real, so their answers cannot come in virtual time. */
class SkippingClock implements Clock {
  skipped = 0;
  readonly #timers = new Set<{ dueAt: number; fire(): void; cancel(): void }>();
  now = () => realClock.now() + this.skipped;
  defer = realClock.defer;

  after(delay: number, task: () => void) {
    const stop = () => void (this.#timers.delete(timer) && timer.cancel());
    const fire = () => {
      stop();
      task();
    };
    const timer = { dueAt: this.now() + delay, fire, cancel: realClock.after(delay, fire) };
    this.#timers.add(timer);
    return stop;
  }

  skip(milliseconds: number) {
    this.skipped += milliseconds;
    for (const timer of [...this.#timers].sort((one, other) => one.dueAt - other.dueAt)) {
      if (!this.#timers.has(timer)) continue;
      timer.cancel();
      if (timer.dueAt <= this.now()) timer.fire();
      else timer.cancel = realClock.after(timer.dueAt - this.now(), timer.fire);
    }
  }
}

interface MachineOptions extends Partial<GameOptions>, Platform {
  /** Milliseconds that its wall clock is ahead. */
  skew?: number;
}

/** Machines that use real relays and cryptography, and a simulated network between them. */
export function createMachines() {
  const clock = new SkippingClock();
  const network = new SimulatedNetwork({ seed: 1, clock: realClock, delay: 1 });
  const pools = new Map<Directory, RelayPool>();
  const names = new Map<Directory, string>();
  /** Messages that relays have yet to answer, on all sockets. */
  const unanswered = new Set<string>();
  let count = 0;

  function openSocket(url: string) {
    const socket = new WebSocket(url);
    const [send, prefix] = [socket.send.bind(socket), `${++count} `];
    socket.send = (text: string) => {
      const [type, subject] = JSON.parse(text);
      if (type !== "CLOSE") unanswered.add(prefix + (subject.id ?? subject));
      send(text);
    };
    socket.on("message", (data) => {
      const answer = /^\["(?:OK|EOSE|CLOSED)","(\w+)"/.exec(String(data));
      if (answer) unanswered.delete(prefix + answer[1]);
    });
    socket.on("close", () => unanswered.forEach((key) => key.startsWith(prefix) && unanswered.delete(key)));
    return socket as never;
  }

  async function connect(relays: { url: string }[], { skew = 0, curve, ...options }: MachineOptions = {}) {
    const name = `machine ${++count}`;
    const pool = new RelayPool({ urls: relays.map(({ url }) => url), clock, openSocket });
    cleanups.push(() => pool.close());
    const platform = {
      date: () => Date.now() + clock.skipped + skew,
      createConnection: simulatedWebRtc(network, name),
      ...(curve && { curve }),
    };
    const game = { game: "karts", version: "1", webRtc: false, clock, ...options };
    const [directory] = await Promise.all([openNostr(pool, game, platform), pool.start()]);
    pools.set(directory, pool);
    names.set(directory, name);
    cleanups.push(() => directory.close());
    return directory;
  }

  return {
    connect,
    /** It says nothing more to relays or players. */
    kill(directory: Directory) {
      pools.get(directory)!.close();
      network.cut(names.get(directory)!);
    },
    separate: (one: Directory, other: Directory) => network.cut(names.get(one)!, names.get(other)!),
    /** Lets time go by quickly, in steps, waiting for relays to answer what each step sends. */
    async skip(seconds: number, step = 1) {
      for (let passed = 0; passed < seconds; passed += step) {
        clock.skip(step * 1000);
        do await pause(3);
        while (unanswered.size > 0);
      }
    },
  };
}

export const namesIn = async (directory: Directory) =>
  (await directory.list()).lobbies.map(({ name }) => name);

/** The names in a live list, as they are now. */
export function watchNames(directory: Directory) {
  let names: string[] | undefined;
  directory.watchList({}, ({ lobbies }) => (names = lobbies.map(({ name }) => name)));
  return () => names;
}
