import type { JSX } from "@solidjs/web";
import { createEffect, onSettled } from "solid-js";
import { Button, useIsActive, usePlayers, useStack, useTranslate } from "solid-paddock";
import { useGame } from "../game.ts";
import { makeRace } from "../race/race.ts";
import { bestLapOf, formatTime, isOver, resultsOf, type Result } from "../race/results.ts";
import { fillGrid, isPlayer, type Entrant, type Setup } from "../race/setup.ts";
import { Pause } from "./pause.tsx";
import { RaceScreen } from "./race-screen.tsx";
import { Results } from "./results.tsx";

export function LocalRace(props: { setup: Setup; entrants: Entrant[]; onQuit: () => void }): JSX.Element {
  const game = useGame();
  const stack = useStack();
  const players = usePlayers();
  const isActive = useIsActive();
  const t = useTranslate();
  const race = makeRace(props.setup, fillGrid(props.entrants), Date.now());
  const seats = new Map(race.racers.filter(isPlayer).map((racer) => [racer.id, racer]));
  let hasEnded = false;

  function restart(): void {
    stack.leaveGame();
    stack.enterGame(LocalRace, props);
  }

  const PauseMenu = (): JSX.Element => (
    <Pause>
      <Button id="restart" onPress={restart}>
        {t("Restart")}
      </Button>
      <Button id="quit" onPress={props.onQuit}>
        {t("Quit the race")}
      </Button>
    </Pause>
  );
  const pause = (): void => void (stack.state() === "game" && stack.push(PauseMenu));

  const ResultsMenu = (own: { results: Result[] }): JSX.Element => (
    <Results results={own.results} own={[...seats.keys()]} onBack={stack.leaveGame}>
      <Button id="next" primary autofocus onPress={stack.leaveGame}>
        {t("Next track")}
      </Button>
      <Button id="restart" onPress={restart}>
        {t("Race again")}
      </Button>
      <Button id="quit" onPress={props.onQuit}>
        {t("Main menu")}
      </Button>
    </Results>
  );

  function keepRecord(): void {
    const { records } = game.settings();
    const lap = Math.min(...[...seats.values()].map(bestLapOf));
    if (lap >= (records[race.setup.track] ?? Infinity)) return;
    game.change({ records: { ...records, [race.setup.track]: lap } });
    stack.message(t("New lap record: {time}", { time: formatTime(lap) }), { kind: "achievement" });
  }

  function endIfOver(): void {
    if (hasEnded || !isOver(race)) return;
    hasEnded = true;
    keepRecord();
    stack.push(ResultsMenu, { results: resultsOf(race) });
  }

  createEffect(
    () => players.list().some(({ connected }) => !connected),
    (isUnplugged) => void (isUnplugged && pause()),
  );
  onSettled(() => {
    document.addEventListener("visibilitychange", pause);
    return () => document.removeEventListener("visibilitychange", pause);
  });

  return <RaceScreen race={race} seats={seats} paused={!isActive()} onStep={endIfOver} onPause={pause} />;
}
