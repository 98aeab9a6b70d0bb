import { createEffect, createMemo, untrack, type Component } from "solid-js";
import { useEngine, useLayer } from "../../../src/engine/context.ts";
import { usePlayers } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Room } from "../../../src/online/room.ts";
import { useStack } from "../../shell/use-stack.ts";
import { failureWords } from "../base/failure-words.ts";
import { ReclaimSeats, seatsWithoutDevice } from "../couch/reclaim-seats.tsx";

interface Followed {
  room: Room;
  game?: Component<{ room: Room }>;
  onExit?: () => void;
}

/** Moves the stack with the room: into each round, back when it ends, and out when the room closes. */
export function followRoom(props: Followed): void {
  const { layers } = useEngine("<LobbyRoom>");
  const layer = useLayer();
  const stack = useStack();
  const players = usePlayers();
  const t = useTranslate();
  const uncover = (): void => layers.set(layers.all().slice(0, layers.all().indexOf(layer) + 1));
  const phase = createMemo(() => (props.room.status() === "closed" ? "closed" : props.room.round()));

  function follow(now: ReturnType<typeof phase>, before: ReturnType<typeof phase>): void {
    const { room, game, onExit } = props;
    if (!layers.all().includes(layer)) return;
    if (now === "closed") {
      uncover();
      if (onExit) onExit();
      else stack.pop();
      if (room.ended()) void stack.alert(failureWords(room.ended(), t));
      return;
    }
    if (game && now !== before) {
      uncover();
      if (now !== undefined) stack.enterGame(game, { room });
    }
    if (room.maxLocalPlayers > 1 && seatsWithoutDevice(room, players).length > 0)
      void stack.dialog(ReclaimSeats, { room });
  }

  createEffect(phase, (now, before) => untrack(() => follow(now, before)));
}
