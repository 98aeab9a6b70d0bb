import type { JSX } from "@solidjs/web";
import { createEffect, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { MAX_KICK_REASON } from "../../../src/online/limits.ts";
import type { Room, RoomPlayer } from "../../../src/online/room.ts";
import type { DialogProps } from "../../../src/stack/stack.ts";
import { Button } from "../../widgets/button/button.tsx";
import { Checkbox } from "../../widgets/checkbox/checkbox.tsx";
import { Dialog } from "../../shell/dialog.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { isolated } from "../base/isolated.ts";

/** What can be done about one player of the roster. */
export function PlayerDialog(props: DialogProps & { room: Room; player: RoomPlayer }): JSX.Element {
  const t = useTranslate();
  const stack = useStack();
  const isHere = (): boolean => props.room.players().some(({ id }) => id === props.player.id);
  createEffect(isHere, (is) => void (is || props.close()));

  async function kick(): Promise<void> {
    const { room, player } = props;
    props.close();
    const reason = await stack.prompt(t("Kick {name} from the lobby?", { name: isolated(player.name) }), {
      placeholder: t("Reason (optional)"),
      confirmText: t("Kick"),
      maxLength: MAX_KICK_REASON,
    });
    // Either of them may have gone while the question was open.
    if (reason !== undefined && room.isHost() && isHere()) room.session.kick(player.id, reason || undefined);
  }

  return (
    <Dialog
      id="player-dialog"
      class="pd-online-dialog"
      title={props.player.name}
      text={props.player.isMe ? t("This is you.") : undefined}
    >
      <Show when={!props.player.isMe}>
        <Checkbox
          id="mute"
          label={t("Mute in chat")}
          value={props.room.chat.isMuted(props.player.id)}
          onChange={(muted) => props.room.chat.setMuted(props.player.id, muted)}
        />
        <Show when={props.room.isHost()}>
          <Button id="kick" onPress={kick}>
            {t("Kick")}
          </Button>
        </Show>
      </Show>
      <Button id="close" onPress={() => props.close()}>
        {t("Close")}
      </Button>
    </Dialog>
  );
}
