import type { JSX } from "@solidjs/web";
import { createSignal, onCleanup, onSettled, Show, untrack } from "solid-js";
import { Button, Label, LoadingPlayers, useStack, useTranslate } from "solid-paddock";
import { kartIds } from "../race/karts.ts";
import { makeRace } from "../race/race.ts";
import type { Race, Racer } from "../race/types.ts";
import type { Result } from "../race/results.ts";
import { fillGrid, readSetup } from "../race/setup.ts";
import { Pause } from "../screens/pause.tsx";
import { RaceScreen } from "../screens/race-screen.tsx";
import { Results } from "../screens/results.tsx";
import type { RaceRoom } from "./schemas.ts";
import { linkRace } from "./race-link.ts";

/** Seconds that a race's own time may be off the lobby's clock. */
const MAX_DRIFT = 0.05;

function raceOf(room: RaceRoom): Race {
  const players = room.starters().map(({ id, name, data: { kart, progress } }) => ({
    id,
    name,
    kart: kart ?? kartIds[id % kartIds.length]!,
    ...(progress?.round === room.round() && { distance: progress?.distance }),
  }));
  return makeRace(readSetup(room.state.setup), fillGrid(players), room.session.now());
}

/** The kart of each local player. A spectator has none. */
const seatsOf = (room: RaceRoom, race: Race): Map<number, Racer> =>
  new Map(
    race.racers.flatMap((racer) =>
      room.mine().flatMap(({ id, localPlayer }) => (id === racer.id ? [[localPlayer!, racer] as const] : [])),
    ),
  );

/** The room opens this for everyone when the host starts, and closes it when the host finishes. */
export function OnlineRace(props: { room: RaceRoom }): JSX.Element {
  const { room } = props;
  const stack = useStack();
  const t = useTranslate();
  const [hasEnded, setEnded] = createSignal(false);
  const [race, round] = untrack(() => [raceOf(room), room.round()!] as const);
  const seats = untrack(() => seatsOf(room, race));
  onSettled(room.setLoaded);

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
      own={room.mine().map(({ id }) => id)}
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

  function step(): void {
    const sinceStart = (room.session.now() - room.startsAt()!) / 1000;
    if (Math.abs(race.time - sinceStart) > MAX_DRIFT) race.time = sinceStart;
    link.step();
  }

  return (
    <RaceScreen
      race={race}
      seats={seats}
      paused={hasEnded() || room.startsAt() === undefined}
      onStep={step}
      onPause={() => stack.push(PauseMenu)}
    >
      <LoadingPlayers class="race-loading" room={room} />
    </RaceScreen>
  );
}
