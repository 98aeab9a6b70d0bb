// Runs in each page: a game in which guests send the host their input, and the host moves a kart for each.
import { connectDirectory, type Session } from "../../net/index.ts";
import { ticks } from "../latency/ticks.ts";

interface State {
  karts: Record<number, { x: number; y: number }>;
}

const guests: Session<{ input: [number, number] }, State>[] = [];
let hostSession: (typeof guests)[number];

/** A page remembers who it is, which would make each new guest the last one come back. */
function connectAsStranger() {
  sessionStorage.clear();
  return connectDirectory({ game: "bench", version: "1" });
}

/** Links between guests carry nothing of the host's, and one page could not hold them all. */
export async function host(maxPlayers: number): Promise<string> {
  const directory = await connectAsStranger();
  hostSession = await directory.host({ name: "Crowd", maxPlayers, mesh: false, state: { karts: {} } });
  return hostSession.lobby.id;
}

export async function join(id: string): Promise<void> {
  guests.push(await (await connectAsStranger()).join(id));
}

export const isAllDirect = (): boolean => guests.every(({ path }) => path === "direct");

export const steer = (count: number, rate: number): Promise<void> =>
  ticks(count, rate, () => {
    for (const guest of guests)
      guest.emit("input", [Math.random(), Math.random()], { to: guest.host.id, delivery: "unreliable" });
  });

export async function simulate(count: number, rate: number): Promise<void> {
  const inputs = new Map<number, [number, number]>();
  const stopListening = hostSession.on("input", (input, { id }) => inputs.set(id, input));
  await ticks(count, rate, () =>
    hostSession.setState(({ karts }) => {
      for (const { id } of hostSession.players) {
        const [x, y] = inputs.get(id) ?? [1, 1];
        const kart = (karts[id] ??= { x: 0, y: 0 });
        kart.x += x;
        kart.y += y;
      }
    }),
  );
  stopListening();
}
