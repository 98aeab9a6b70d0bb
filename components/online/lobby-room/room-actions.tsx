import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Phones } from "../../../src/online/phone/index.ts";
import type { Room } from "../../../src/online/room.ts";
import { Button } from "../../widgets/button/button.tsx";
import { useStack } from "../../shell/use-stack.ts";
import { failureWords } from "../base/failure-words.ts";
import { JoinHint } from "../couch/join-hint.tsx";
import { PhoneDialog } from "../phone-invite/phone-dialog.tsx";

interface RoomActionsProps {
  room: Room;
  minPlayers: number;
  phones?: Phones;
  onLeave: () => void;
  /** Given if there is a game screen to go back to. */
  onResume?: () => void;
}

/** The foot of the room: what everyone is waiting for, and the one thing that this player can do about it. */
export function RoomActions(props: RoomActionsProps): JSX.Element {
  const t = useTranslate();
  const stack = useStack();
  const isPlaying = (): boolean => props.room.round() !== undefined;
  const missing = (): number => props.minPlayers - props.room.lobby().players;
  const canPadJoin = (): boolean => {
    const { open, players, maxPlayers } = props.room.lobby();
    const hasRoomHere = !props.room.isSpectator() && props.room.mine().length < props.room.maxLocalPlayers;
    return props.room.maxLocalPlayers > 1 && hasRoomHere && open && players < maxPlayers;
  };

  function situation(): string {
    const { room } = props;
    if (room.status() === "closed") return t("You are no longer in the lobby.");
    if (room.status() === "reconnecting") return t("The connection was lost. Reconnecting…");
    if (isPlaying()) return t("A game is under way.");
    if (room.isSpectator()) return t("You are watching.");
    if (missing() > 0)
      return t.plural("Waiting for {count} more player", "Waiting for {count} more players", missing());
    if (room.players().length === 1) return t("Waiting for players to join");
    if (!room.allReady()) return t("Waiting for everyone to be ready");
    return room.isHost() ? t("Everyone is ready!") : t("Waiting for the host to start");
  }

  async function start(): Promise<void> {
    const { room } = props;
    const question = t("Not everyone is ready. Start anyway?");
    if (missing() <= 0 && !room.allReady() && !(await stack.confirm(question, { confirmText: t("Start") })))
      return;
    // After the question, since someone may have left while it was open.
    if (missing() > 0) return stack.alert(situation());
    if (room.isHost()) room.start();
  }

  function takeSeat(): void {
    props.room.takeSeat().catch((error) => stack.message(failureWords(error, t), { kind: "error" }));
  }

  // One button throughout, so that the focus stays on it when the host or the phase changes.
  function main(): { id: string; text: string; press?: () => void } {
    const { room } = props;
    if (isPlaying() && room.isHost()) return { id: "finish", text: t("End the game"), press: room.finish };
    if (isPlaying()) return { id: "resume", text: t("Back to the game"), press: props.onResume };
    if (room.isHost()) return { id: "start", text: t("Start"), press: start };
    if (room.isSpectator()) return { id: "take-seat", text: t("Take a seat"), press: takeSeat };
    const { ready } = room.me();
    return { id: "ready", text: ready ? t("Not ready") : t("Ready"), press: () => room.setReady(!ready) };
  }

  return (
    <div class="pd-room-actions">
      <Button id="leave" onPress={() => props.onLeave()}>
        {t("Leave")}
      </Button>
      <Show when={props.phones}>
        {(phones) => (
          <Button id="add-phone" onPress={() => stack.dialog(PhoneDialog, { phones: phones() })}>
            {t("Add a phone")}
          </Button>
        )}
      </Show>
      <div class="pd-room-situation">
        <p class="pd-online-note" role="status">
          {situation()}
        </p>
        <Show when={canPadJoin()}>
          <JoinHint>{t("Press to join")}</JoinHint>
        </Show>
      </div>
      <Show when={isPlaying() && props.room.isHost() && props.onResume}>
        <Button id="resume" onPress={() => props.onResume?.()}>
          {t("Back to the game")}
        </Button>
      </Show>
      <Button
        id={main().id}
        autofocus
        primary={main().id !== "ready" || !props.room.me().ready}
        disabled={props.room.status() === "closed" || !main().press}
        onPress={() => main().press?.()}
      >
        {main().text}
      </Button>
    </div>
  );
}
