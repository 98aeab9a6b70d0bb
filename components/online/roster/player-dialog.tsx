import type { JSX } from "@solidjs/web";
import { createEffect, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { MAX_KICK_REASON } from "../../../src/online/limits.ts";
import type { Room, RoomPlayer } from "../../../src/online/room.ts";
import type { DialogProps } from "../../../src/stack/stack.ts";
import { Dialog } from "../../shell/dialog.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { Button } from "../../widgets/button/button.tsx";
import { Checkbox } from "../../widgets/checkbox/checkbox.tsx";
import { isolated } from "../base/isolated.ts";
import { ProfileCard, type ProfileOptions } from "../profile-card/profile-card.tsx";

interface PlayerDialogProps extends DialogProps {
  room: Room;
  player: RoomPlayer;
  profile: ProfileOptions;
}

const isIn = (list: readonly RoomPlayer[], player: RoomPlayer): boolean =>
  list.some(({ id }) => id === player.id);
const isHere = (room: Room, player: RoomPlayer): boolean =>
  isIn([...room.players(), ...room.spectators()], player);

function OwnActions(props: PlayerDialogProps): JSX.Element {
  const t = useTranslate();
  const closeAfter = (act: () => void) => (): void => (act(), props.close());
  const canSpectate = (): boolean =>
    props.room.allowSpectators && !props.room.isSpectator() && !props.room.isHost();
  return (
    <Show
      when={props.player.isMe}
      fallback={
        <Button
          id="remove"
          onPress={closeAfter(() => props.room.removeLocalPlayer(props.player.localPlayer!))}
        >
          {t("Free this seat")}
        </Button>
      }
    >
      <Show when={canSpectate()}>
        <Button id="spectate" onPress={closeAfter(props.room.spectate)}>
          {t("Only watch")}
        </Button>
      </Show>
    </Show>
  );
}

function HostActions(props: PlayerDialogProps): JSX.Element {
  const t = useTranslate();
  const stack = useStack();

  async function kick(): Promise<void> {
    const { room, player } = props;
    const hasCompany = room
      .players()
      .some(({ id, machine }) => machine === player.machine && id !== player.id);
    const question = t("Kick {name} from the lobby?", { name: isolated(player.name) });
    const warning = hasCompany ? `\n${t("Everyone who plays at their screen goes too.")}` : "";
    props.close();
    const reason = await stack.prompt(question + warning, {
      placeholder: t("Reason (optional)"),
      confirmText: t("Kick"),
      maxLength: MAX_KICK_REASON,
    });
    // Either of them may have gone while the question was open.
    if (reason !== undefined && room.isHost() && isHere(room, player))
      room.session.kick(player.id, reason || undefined);
  }

  function handOver(): void {
    const { room, player } = props;
    const failed = t("{name} could not take over as the host.", { name: isolated(player.name) });
    props.close();
    room.session.transferHost(player.id).catch(() => stack.message(failed, { kind: "error" }));
  }

  return (
    <>
      <Button id="kick" onPress={kick}>
        {t("Kick")}
      </Button>
      <Show when={props.player.connected && isIn(props.room.players(), props.player)}>
        <Button id="make-host" onPress={handOver}>
          {t("Make host")}
        </Button>
      </Show>
    </>
  );
}

/** One player of the roster: their profile, and what can be done about them. */
export function PlayerDialog(props: PlayerDialogProps): JSX.Element {
  const t = useTranslate();
  createEffect(
    () => isHere(props.room, props.player),
    (is) => void (is || props.close()),
  );

  function startKickVote(): void {
    if (props.room.canStartKickVote(props.player.id)) props.room.startKickVote(props.player.id);
    props.close();
  }

  return (
    <Dialog
      id="player-dialog"
      class="pd-online-dialog"
      title={props.player.name}
      text={props.player.isMe ? t("This is you.") : undefined}
    >
      <Show when={props.profile.profiles}>
        {(profiles) => (
          <ProfileCard
            profiles={profiles()}
            id={props.profile.profileId ? props.profile.profileId(props.player) : props.player.identity}
            view={props.profile.profileView}
          />
        )}
      </Show>
      <Show when={props.player.machine !== props.room.me().machine} fallback={<OwnActions {...props} />}>
        <Checkbox
          id="mute"
          label={t("Mute in chat")}
          value={props.room.chat.isMuted(props.player.id)}
          onChange={(muted) => props.room.chat.setMuted(props.player.id, muted)}
        />
        <Show when={props.room.isHost()}>
          <HostActions {...props} />
        </Show>
        <Show when={!props.room.isHost() && props.room.canStartKickVote(props.player.id)}>
          <Button id="kick-vote" onPress={startKickVote}>
            {t("Vote to kick")}
          </Button>
        </Show>
      </Show>
      <Button id="close" onPress={() => props.close()}>
        {t("Close")}
      </Button>
    </Dialog>
  );
}
