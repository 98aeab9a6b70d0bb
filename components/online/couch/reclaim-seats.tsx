import type { JSX } from "@solidjs/web";
import { createEffect, createSignal, For, Show } from "solid-js";
import { useJoining, usePlayers, type Players } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Room, RoomPlayer } from "../../../src/online/room.ts";
import type { DialogProps } from "../../../src/stack/stack.ts";
import { Dialog } from "../../shell/dialog.tsx";
import { PlayerMark } from "../../widgets/base/player-marks.tsx";
import { Button } from "../../widgets/button/button.tsx";
import { Glyph } from "../base/glyph.tsx";
import { isolated } from "../base/isolated.ts";
import { JoinHint } from "./join-hint.tsx";
import "./couch.css";

/** This machine's seats that no pad or phone acts for, as after a reload. */
export const seatsWithoutDevice = (room: Room, players: Players): RoomPlayer[] =>
  room.mine().filter(({ localPlayer }) => !players.list().some(({ index }) => index === localPlayer));

/** After a reload the lobby still has the couch's seats, and each player presses a button to get theirs back. */
export function ReclaimSeats(props: DialogProps & { room: Room }): JSX.Element {
  const t = useTranslate();
  const players = usePlayers();
  // The first device to be used becomes the first player's, so that press must not close the dialog.
  const [isFirstBack, setFirstBack] = createSignal(false);
  const missing = (): RoomPlayer[] => seatsWithoutDevice(props.room, players);
  useJoining({
    get max() {
      return props.room.mine().length;
    },
  });
  createEffect(missing, (some) => void (some.length === 0 && props.close()));

  return (
    <Dialog id="reclaim-seats" class="pd-online-dialog" title={t("Take your seats again")}>
      <Button id="first" primary={!isFirstBack()} onPress={() => setFirstBack(true)}>
        <Show when={isFirstBack()}>
          <Glyph name="check" />{" "}
        </Show>
        {t("I am {name}", { name: isolated(props.room.me().name) })}
      </Button>
      <For each={missing()}>
        {(player, position) => (
          <p class="pd-couch-missing">
            <PlayerMark player={player.localPlayer!} />
            <bdi>{player.name}</bdi>
            <Show when={isFirstBack() && position() === 0}>
              <JoinHint>{t("Press to join")}</JoinHint>
            </Show>
          </p>
        )}
      </For>
      <Button id="close" onPress={() => props.close()}>
        {t("Go on without them")}
      </Button>
    </Dialog>
  );
}
