import type { JSX } from "@solidjs/web";
import { createSignal, For, Show } from "solid-js";
import {
  Button,
  IconButton,
  PhoneDialog,
  PressToJoin,
  Ribbon,
  Screen,
  usePlayers,
  useStack,
  useTranslate,
} from "solid-paddock";
import { useGame } from "../game.ts";
import { kartIds, karts, type KartId } from "../race/karts.ts";
import type { Entrant } from "../race/setup.ts";
import { KartModel } from "./kart-model.tsx";
import "./kart-selection.css";

const SEATS = 4;

function KartCard(props: { kart: KartId; isReady: boolean }): JSX.Element {
  const t = useTranslate();
  const Rating = (own: {
    name: string;
    of: "speed" | "acceleration" | "handling" | "weight";
  }): JSX.Element => (
    <div
      role="meter"
      aria-valuemin={0}
      aria-valuemax={5}
      aria-valuenow={karts[props.kart][own.of]}
      aria-label={own.name}
      style={{ "--rating": karts[props.kart][own.of] }}
    >
      <span>{own.name}</span>
    </div>
  );

  return (
    <div class="kart-card">
      <KartModel kart={props.kart} />
      <h2>{karts[props.kart].name}</h2>
      <div class="kart-ratings">
        <Rating of="speed" name={t("Speed")} />
        <Rating of="acceleration" name={t("Pickup")} />
        <Rating of="handling" name={t("Handling")} />
        <Rating of="weight" name={t("Weight")} />
      </div>
      <Show when={props.isReady}>
        <strong role="status">{t("Ready!")}</strong>
      </Show>
    </div>
  );
}

/** Up to four players join, and each chooses on the one ribbon. It goes on when all have pressed `select`. */
export function KartSelection(props: { onDone: (entrants: Entrant[]) => void }): JSX.Element {
  const { art, phones, settings, change } = useGame();
  const stack = useStack();
  const players = usePlayers();
  const t = useTranslate();
  const [guests, setGuests] = createSignal(kartIds.slice(1, SEATS));
  const [ready, setReady] = createSignal<number[]>([]);
  const choices = (): KartId[] => [settings().kart, ...guests()];
  const unready = (player: number): void => void setReady(ready().filter((other) => other !== player));

  function choose(kart: KartId, player: number): void {
    if (player === 0) change({ kart });
    else setGuests(guests().with(player - 1, kart));
    unready(player);
  }

  function done(): void {
    const name = (id: number): string => t("Player {number}", { number: id + 1 });
    props.onDone(players.list().map(({ index: id }) => ({ id, name: name(id), kart: choices()[id]! })));
  }

  function confirm(player: number): void {
    // A tap only shows a kart; the button under the ribbon goes on.
    if (player === 0 && players.list()[0]?.device.kind === "pointer") return;
    if (players.list().every(({ index }) => index === player || ready().includes(index))) done();
    else setReady([...ready(), player]);
  }

  return (
    <Screen id="kart-selection" title={t("Choose a kart")} onEnter={() => setReady([])}>
      <PressToJoin class="kart-seats" max={SEATS} proportion={1} onLeave={unready}>
        {(player) => <KartCard kart={choices()[player]!} isReady={ready().includes(player)} />}
      </PressToJoin>
      <div class="kart-choice">
        <Ribbon
          id="karts"
          label={t("Karts")}
          labels="never"
          multiplayer
          values={choices()}
          onChange={(kart, player) => choose(kart as KartId, player)}
          onPress={(_, player) => confirm(player)}
        >
          <For each={kartIds}>
            {(kart) => <IconButton id={kart} icon={art().karts[kart].icon} text={karts[kart].name} />}
          </For>
        </Ribbon>
        <Button id="continue" primary onPress={done}>
          {t("Continue")}
        </Button>
        <Button id="add-phone" onPress={() => stack.dialog(PhoneDialog, { phones })}>
          {t("Add a phone")}
        </Button>
      </div>
    </Screen>
  );
}
