import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { IconButton, Ribbon, Screen, useIdle, usePlayers, useStack, useTranslate } from "solid-paddock";
import host from "../art/icons/host.svg";
import online from "../art/icons/online.svg";
import options from "../art/icons/options.svg";
import race from "../art/icons/race.svg";
import { useGame } from "../game.ts";
import { useOnlineRacing } from "../online/online-racing.ts";
import type { Entrant } from "../race/setup.ts";
import { DemoRace } from "./demo-race.tsx";
import { KartModel } from "./kart-model.tsx";
import { KartSelection } from "./kart-selection.tsx";
import { LocalRace } from "./local-race.tsx";
import { Logo } from "./logo.tsx";
import { Options } from "./options.tsx";
import { RaceSetup } from "./race-setup.tsx";
import { TrackSelection } from "./track-selection.tsx";
import "./main-menu.css";

const IDLE_MILLISECONDS = 20_000;

export function MainMenu(): JSX.Element {
  const { settings } = useGame();
  const stack = useStack();
  const players = usePlayers();
  const t = useTranslate();
  const isIdle = useIdle(IDLE_MILLISECONDS);
  const { hostRace, findRace } = useOnlineRacing();

  // The way to a local race. Each screen stays under the next, so `back` retraces it.
  const chooseKarts = (): void => stack.push(KartSelection, { onDone: chooseRules });
  const chooseRules = (entrants: Entrant[]): void =>
    stack.push(RaceSetup, { onDone: () => chooseTrack(entrants) });
  const chooseTrack = (entrants: Entrant[]): void =>
    stack.push(TrackSelection, { onDone: () => start(entrants) });
  const start = (entrants: Entrant[]): void =>
    stack.enterGame(LocalRace, { setup: settings().setup, entrants, onQuit: () => stack.reset(MainMenu) });

  return (
    <Screen id="main-menu" aria-label={t("Main menu")} onEnter={players.reset}>
      <div class="main-menu-hero">
        <Logo />
        <KartModel kart={settings().kart} still={isIdle()} />
      </div>
      <Ribbon id="main" class="main-menu-buttons" variant="button-bar" label={t("Main menu")}>
        <IconButton id="race" icon={race} text={t("Race")} onPress={chooseKarts} />
        <IconButton
          id="host"
          icon={host}
          text={t("Host a race")}
          onPress={() => stack.push(RaceSetup, { onDone: hostRace })}
        />
        <IconButton id="online" icon={online} text={t("Find a race")} onPress={findRace} />
        <IconButton id="options" icon={options} text={t("Options")} onPress={() => stack.push(Options)} />
      </Ribbon>
      <Show when={isIdle()}>
        <DemoRace />
      </Show>
    </Screen>
  );
}
