import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal } from "solid-js";
import { useStack } from "solid-paddock";
import { Race } from "./race.tsx";
import { winnerOf, type Runner } from "./rules.ts";

/** A race against a robot that takes `pace` steps a second, once the player has taken one. */
export function Practice(props: { pace: number }): JSX.Element {
  const stack = useStack();
  const [own, setOwn] = createSignal(0);
  const [robot, setRobot] = createSignal(0);
  const runners = (): Runner[] => [
    { name: "Player", steps: own() },
    { name: "Robot", steps: robot() },
  ];
  const isRunning = createMemo(() => own() > 0 && !winnerOf(runners()));

  createEffect(
    () => isRunning() && props.pace,
    (pace) => {
      if (!pace) return;
      const timer = setInterval(() => setRobot((steps) => steps + 1), 1000 / pace);
      return () => clearInterval(timer);
    },
  );

  return (
    <Race
      runners={runners()}
      onStep={() => setOwn((steps) => steps + 1)}
      onFinish={stack.pop}
      onLeave={stack.pop}
    />
  );
}
