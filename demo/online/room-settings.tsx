import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, onSettled, Show } from "solid-js";
import { Button, Label, Spinner, useTranslate, type Translate } from "solid-paddock";
import { useGame } from "../game.ts";
import { kartIds, karts } from "../race/karts.ts";
import { difficulties, difficultyName, readSetup, type Setup } from "../race/setup.ts";
import { trackIds, tracks } from "../race/tracks.ts";
import { LapsSpinner } from "../screens/laps-spinner.tsx";
import type { RaceRoom } from "./schemas.ts";
import "./room-settings.css";

export function describeSetup(unchecked: unknown, t: Translate): string {
  const { track, laps, difficulty } = readSetup(unchecked);
  return [
    tracks[track].name(t),
    t.plural("{count} lap", "{count} laps", laps),
    difficultyName(difficulty, t),
  ].join(" · ");
}

/** In the room, everyone chooses a kart, and the host chooses the race or has its track voted on. */
export function RoomSettings(props: { room: RaceRoom }): JSX.Element {
  const { art, settings, change } = useGame();
  const t = useTranslate();
  const setup = createMemo(() => readSetup(props.room.state.setup));

  function set(patch: Partial<Setup>): void {
    const next = { ...setup(), ...patch };
    props.room.session.setState({ setup: next });
    // The list of lobbies shows this.
    props.room.session.update({ data: next });
  }

  createEffect(
    createMemo(() => settings().kart),
    (kart) => props.room.session.setPlayerData({ kart }),
  );

  onSettled(() => props.room.session.handle("records", () => settings().records));
  onSettled(() =>
    props.room.watchVoteEnd(({ winner }) => {
      const track = trackIds.find((id) => id === winner);
      if (track && props.room.isHost()) set({ track });
    }),
  );

  return (
    <>
      <img class="room-track" src={art().tracks[setup().track]} alt="" />
      <Spinner
        id="kart"
        label={t("Kart")}
        wrapAround
        labels={kartIds.map((id) => karts[id].name)}
        icon={kartIds.map((id) => art().karts[id].icon)}
        value={kartIds.indexOf(settings().kart)}
        onChange={(index) => change({ kart: kartIds[index] })}
      />
      <Show
        when={props.room.isHost()}
        fallback={
          <Label id="setup" textAlign="center">
            {describeSetup(setup(), t)}
          </Label>
        }
      >
        <Spinner
          id="track"
          label={t("Track")}
          wrapAround
          labels={trackIds.map((id) => tracks[id].name(t))}
          value={trackIds.indexOf(setup().track)}
          onChange={(index) => set({ track: trackIds[index] })}
        />
        <LapsSpinner value={setup().laps} onChange={(laps) => set({ laps })} />
        <Spinner
          id="difficulty"
          label={t("Rivals")}
          wrapAround
          labels={difficulties.map((id) => difficultyName(id, t))}
          value={difficulties.indexOf(setup().difficulty)}
          onChange={(index) => set({ difficulty: difficulties[index] })}
        />
        <Button
          id="track-vote"
          onPress={() => props.room.startVote({ topic: "track", choices: trackIds, ties: "random" })}
        >
          {t("Track vote")}
        </Button>
      </Show>
    </>
  );
}
