import type { JSX } from "@solidjs/web";
import { createSignal, onCleanup, Show, untrack } from "solid-js";
import { Button, Label, useStack, useTranslate } from "solid-paddock";
import { makeRace } from "../race/race.ts";
import type { Race } from "../race/types.ts";
import type { Result } from "../race/results.ts";
import { fillGrid, readKart, readSetup } from "../race/setup.ts";
import { Pause } from "../screens/pause.tsx";
import { RaceScreen } from "../screens/race-screen.tsx";
import { Results } from "../screens/results.tsx";
import type { RaceRoom } from "./messages.ts";
import { linkRace } from "./race-link.ts";

function raceOf(room: RaceRoom): Race {
  const players = room.players().map(({ id, name, data }) => ({ id, name, kart: readKart(data.kart) }));
  return makeRace(readSetup(room.state.setup), fillGrid(players), Date.now());
}

/** The room opens this for everyone when the host starts, and closes it when the host finishes. */
export function OnlineRace(props: { room: RaceRoom }): JSX.Element {
  const { room } = props;
  const stack = useStack();
  const t = useTranslate();
  const [hasEnded, setEnded] = createSignal(false);
  // The grid is that of the moment of the start.
  const [race, round] = untrack(() => [raceOf(room), room.round()!] as const);
  const me = race.racers.find(({ id }) => id === room.session.me.id)!;
  const seats = new Map([[0, me]]);

  async function leave(): Promise<void> {
    if (await stack.confirm(t("Leave this lobby?"), { confirmText: t("Leave") })) await room.leave();
  }

  const LeaveButton = (): JSX.Element => (
    <Button id="leave" onPress={leave}>
      {t("Leave")}
    </Button>
  );

  const PauseMenu = (): JSX.Element => (
    <Pause title={t("The race goes on")}>
      <Show when={room.isHost()}>
        <Button id="finish" onPress={() => room.finish()}>
          {t("End the race")}
        </Button>
      </Show>
      <LeaveButton />
    </Pause>
  );

  const ResultsMenu = (own: { results: Result[] }): JSX.Element => (
    <Results
      results={own.results}
      own={[me.id]}
      onBack={() => (room.isHost() ? room.finish() : void leave())}
    >
      <Show when={room.isHost()} fallback={<Label textAlign="center">{t("Waiting for the host")}</Label>}>
        <Button id="finish" primary autofocus onPress={() => room.finish()}>
          {t("Back to the lobby")}
        </Button>
      </Show>
      <LeaveButton />
    </Results>
  );

  const link = linkRace(race, room.session, round, (results) => {
    setEnded(true);
    stack.push(ResultsMenu, { results });
  });
  onCleanup(link.close);

  return (
    <RaceScreen
      race={race}
      seats={seats}
      paused={hasEnded()}
      onStep={link.step}
      onPause={() => stack.push(PauseMenu)}
    />
  );
}
