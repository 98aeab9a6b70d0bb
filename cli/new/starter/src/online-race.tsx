import type { JSX } from "@solidjs/web";
import { onSettled } from "solid-js";
import type { Room } from "solid-paddock";
import { Race } from "./race.tsx";
import { DISTANCE, type Runner } from "./rules.ts";

/** What players send, by name. */
export interface RaceEvents {
  step: null;
}

/** What the host keeps and everyone sees. */
export interface RaceState {
  /** By player id. */
  steps: Record<number, number>;
}

/** Every player enters this screen when the host starts. */
export function OnlineRace(props: { room: Room<RaceEvents, RaceState> }): JSX.Element {
  const runners = (): Runner[] =>
    props.room.players().map(({ id, name }) => ({ name, steps: props.room.state.steps[id] ?? 0 }));

  // Everyone listens, since any guest becomes the host if the host leaves.
  onSettled(() =>
    props.room.session.on("step", (_, from) => {
      const { session } = props.room;
      const { steps } = session.state;
      const isWon = session.players.some(({ id }) => steps[id] === DISTANCE);
      if (session.isHost && !isWon)
        session.setState({ steps: { ...steps, [from.id]: (steps[from.id] ?? 0) + 1 } });
    }),
  );

  function finish(): void {
    props.room.finish();
    props.room.session.setState({ steps: {} });
  }

  return (
    <Race
      runners={runners()}
      onStep={() => props.room.session.emit("step", null)}
      onFinish={props.room.isHost() ? finish : undefined}
      onLeave={() => void props.room.leave()}
    />
  );
}
