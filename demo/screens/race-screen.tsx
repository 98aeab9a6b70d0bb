import type { JSX } from "@solidjs/web";
import { createEffect, createSignal, Show } from "solid-js";
import { ButtonHint, Screen, useAction, useIsActive, usePlayers, useTranslate } from "solid-paddock";
import { phoneLayout, readControls } from "../controls.ts";
import { useGame } from "../game.ts";
import { handsOff, type Controls } from "../race/driving.ts";
import { stepRace } from "../race/race.ts";
import type { Race, Racer } from "../race/types.ts";
import { bannerText, lapText } from "../view/hud.ts";
import { RaceCanvas } from "../view/race-canvas.tsx";
import { TouchControls, type TouchButton } from "../view/touch-controls.tsx";
import "./race-screen.css";

export interface RaceScreenProps {
  race: Race;
  /** The kart of each player at this machine; none for a spectator. */
  seats: ReadonlyMap<number, Racer>;
  paused?: boolean;
  onStep: () => void;
  onPause: () => void;
  /** Shown over the race. */
  children?: JSX.Element;
}

/** Driving, for local and online races alike. */
export function RaceScreen(props: RaceScreenProps): JSX.Element {
  const { sound, setPhoneLayout } = useGame();
  const players = usePlayers();
  const isActive = useIsActive();
  const t = useTranslate();
  const racers = [...props.seats.values()];
  const fingers = new Map<number, TouchButton>();
  const usingItem = new Set<number>();
  const [spoken, setSpoken] = createSignal("");
  const [isStarting, setStarting] = createSignal(true);
  const isTouching = (): boolean => players.list()[0]?.device.kind === "pointer";

  // An item is used on the press, which may be over before the next step looks at what is held.
  useAction("item", (player) => usingItem.add(player));
  useAction("menu", () => props.onPause());
  useAction("back", () => props.onPause());
  createEffect(isActive, () => fingers.clear());
  createEffect(
    () => (isActive() ? phoneLayout(t) : undefined),
    (layout) => {
      setPhoneLayout(layout);
      return () => setPhoneLayout(undefined);
    },
  );

  function controlsOf(player: number): Controls {
    const useItem = usingItem.delete(player);
    if (!isActive()) return handsOff;
    if (player > 0 || !isTouching()) return { ...readControls(players, player), useItem };
    const held = (button: TouchButton): number => Number([...fingers.values()].includes(button));
    // Two thumbs have enough to do, so the kart accelerates by itself.
    return {
      throttle: held("brake") ? -1 : 1,
      steer: held("right") - held("left"),
      drift: !!held("drift"),
      useItem,
    };
  }

  function step(): void {
    const { race } = props;
    for (const [player, racer] of props.seats) racer.controls = controlsOf(player);
    stepRace(race);
    for (const { kind, racer } of race.events) if (!racer || racers.includes(racer)) sound.play(kind);
    if (isActive() && racers[0]) sound.rev(racers[0].speed);
    setStarting(race.time < 2);
    setSpoken(racers.map((racer) => bannerText(race, racer, t) || lapText(race, racer, t)).join(" · "));
    props.onStep();
  }

  return (
    <Screen id="race" layout="free" aria-label={t("The race")}>
      <RaceCanvas race={props.race} racers={racers} step={step} paused={props.paused} />
      <p class="race-spoken" role="status">
        {spoken()}
      </p>
      <Show when={isActive() && isTouching()}>
        <TouchControls
          isDriving={racers.length > 0}
          fingers={fingers}
          onItem={() => usingItem.add(0)}
          onPause={props.onPause}
        />
      </Show>
      <Show when={isActive() && isStarting() && !isTouching() && racers.length > 0}>
        <div class="race-caption">
          <ButtonHint action="accelerate">{t("Accelerate")}</ButtonHint>
          <ButtonHint action="drift">{t("Drift")}</ButtonHint>
          <ButtonHint action="item">{t("Use item")}</ButtonHint>
          <ButtonHint action="menu">{t("Pause")}</ButtonHint>
        </div>
      </Show>
      <Show when={racers.length === 0}>
        <p class="race-caption">{t("You are watching.")}</p>
      </Show>
      {props.children}
    </Screen>
  );
}
