import type { JSX } from "@solidjs/web";
import { createSignal, Show } from "solid-js";
import { useTranslate } from "solid-paddock";
import { makeRace, stepRace } from "../race/race.ts";
import type { Race } from "../race/types.ts";
import { fillGrid } from "../race/setup.ts";
import { trackIds } from "../race/tracks.ts";
import { RaceCanvas } from "../view/race-canvas.tsx";

function anyRace(): Race {
  const track = trackIds[Math.floor(Math.random() * trackIds.length)]!;
  const race = makeRace({ track, difficulty: "expert", laps: 2 }, fillGrid([]), Date.now());
  // Nobody needs a countdown.
  race.time = 0;
  return race;
}

/** The computer races against itself, on one track after another. */
export function DemoRace(): JSX.Element {
  const t = useTranslate();
  const [current, setCurrent] = createSignal(anyRace());

  function step(race: Race): void {
    stepRace(race);
    if (race.racers.every(({ time }) => time !== undefined)) setCurrent(anyRace());
  }

  return (
    <section class="demo-race" aria-label={t("Demo race")}>
      <Show when={current()} keyed>
        {(race) => <RaceCanvas race={race} racers={[]} step={() => step(race)} />}
      </Show>
      <p class="race-caption">{t("Demo race. Press any button to play.")}</p>
    </section>
  );
}
