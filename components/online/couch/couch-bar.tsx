import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, For, Show } from "solid-js";
import { useJoining, usePlayers } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Room } from "../../../src/online/room.ts";
import { useStack } from "../../shell/use-stack.ts";
import { PlayerMark } from "../../widgets/base/player-marks.tsx";
import { Button } from "../../widgets/button/button.tsx";
import { failureWords } from "../base/failure-words.ts";
import "./couch.css";

/** The lobby room's further local players: a free pad joins, and then has a ready button of its own. */
export function CouchBar(props: { room: Room }): JSX.Element {
  const t = useTranslate();
  const stack = useStack();
  const players = usePlayers();
  const max = (): number => (props.room.isSpectator() ? 1 : props.room.maxLocalPlayers);
  const companions = (): number[] =>
    players.list().flatMap(({ index }) => (index > 0 && index < max() ? index : []));

  function seat(localPlayer: number): void {
    props.room.addLocalPlayer(localPlayer).catch((error) => {
      players.leave(localPlayer);
      stack.message(failureWords(error, t), { kind: "error" });
    });
  }

  function press(localPlayer: number): void {
    const player = props.room.playerOf(localPlayer);
    if (player) props.room.setReady(!player.ready, { as: player.id });
    else seat(localPlayer);
  }

  function buttonText(localPlayer: number): string {
    const player = props.room.playerOf(localPlayer);
    if (!player) return t("Take a seat");
    return player.ready ? t("Not ready") : t("Ready");
  }

  useJoining({
    get max() {
      return max();
    },
    onJoin: seat,
    onLeave: (localPlayer) => props.room.removeLocalPlayer(localPlayer),
  });

  // A seat that goes in some other way frees its pad.
  const seated = createMemo(() => props.room.mine().map(({ localPlayer }) => localPlayer!));
  createEffect(
    () => (props.room.status() === "closed" ? undefined : seated()),
    (now, before = []) => before.forEach((index) => now?.includes(index) === false && players.leave(index)),
  );

  return (
    <Show when={companions().length > 0}>
      <div class="pd-couch-bar" role="group" aria-label={t("Players at this screen")}>
        <For each={companions()}>
          {(localPlayer) => (
            <Button
              id={`ready-${localPlayer}`}
              player={localPlayer}
              autofocus
              primary={!props.room.playerOf(localPlayer)?.ready}
              aria-label={`${t("Player {number}", { number: localPlayer + 1 })}: ${buttonText(localPlayer)}`}
              onPress={() => press(localPlayer)}
            >
              <PlayerMark player={localPlayer} /> {buttonText(localPlayer)}
            </Button>
          )}
        </For>
      </div>
    </Show>
  );
}
