import { connectDirectory, type Session } from "../../net/index.ts";

interface Events {
  point: number;
  position: [number, number];
}

interface State {
  /** The last point that the host counted for each player. */
  scores: Record<number, number>;
  ticks: number;
}

let session: Session<Events, State>;
let timers: ReturnType<typeof setInterval>[] = [];
const tally = { sent: 0, heard: {} as Record<number, number>, outOfTurn: 0, positions: 0, hostChanges: 0 };

export async function enter(playerName: string): Promise<void> {
  const directory = await connectDirectory({ game: "bench", version: "1", playerName });
  session = await directory.quickPlay<Events, State>({ maxPlayers: 8, state: { scores: {}, ticks: 0 } });
  session.watch("host-changed", () => tally.hostChanges++);
  session.on("position", () => tally.positions++);
  session.on("point", (point, { id }) => {
    if (point !== (tally.heard[id] ?? 0) + 1) tally.outOfTurn++;
    tally.heard[id] = point;
    if (session.isHost) session.setState((draft) => void (draft.scores[id] = point));
  });
}

export function play(): void {
  const position = () =>
    session.emit("position", [Math.random(), Math.random()], {
      except: session.me.id,
      channel: 1,
      delivery: "unreliable",
    });
  timers = [
    setInterval(position, 50),
    setInterval(() => session.emit("point", ++tally.sent), 500),
    setInterval(() => session.isHost && session.setState({ ticks: session.state.ticks + 1 }), 200),
  ];
}

export const rest = (): void => timers.forEach(clearInterval);

export function view() {
  const { me, host, players, state, status } = session;
  return {
    id: me.id,
    path: me.path,
    status,
    shared: { host: host.id, players: players.map(({ id }) => id), state },
    ...tally,
  };
}
