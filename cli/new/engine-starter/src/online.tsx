import type { JSX } from "@solidjs/web";
import { For, onSettled } from "solid-js";
import { Button, createOnline, Label, Screen, useAction, useStack, type Room } from "solid-paddock";
import { restart, watchScore } from "./game.ts";
import { LOBBIES, useLobbyMenu } from "./lobbies.ts";

/** What each player shows the others. */
interface PlayerData {
  score?: number;
}

/** The HUD of an online game: everyone plays at once, and sees the others' scores. */
function Contest(props: { room: Room<object, object, PlayerData> }): JSX.Element {
  const stack = useStack();
  const showScore = (score: number): void => props.room.session.setPlayerData({ score });
  onSettled(() => {
    restart();
    showScore(0);
    return watchScore(showScore);
  });

  async function offerToStop(): Promise<void> {
    const { room } = props;
    if (!(await stack.confirm(room.isHost() ? "End the game for everyone?" : "Leave the game?"))) return;
    if (room.isHost()) room.finish();
    else await room.leave();
  }
  useAction("menu", () => void offerToStop());
  useAction("back", () => void offerToStop());

  return (
    <Screen>
      <For each={props.room.players()}>
        {(player) => (
          <Label align="left">
            {player.name}: {player.data.score ?? 0}
          </Label>
        )}
      </For>
    </Screen>
  );
}

export function OnlineButton(): JSX.Element {
  const online = createOnline<object, object, PlayerData>(LOBBIES);
  const playOnline = useLobbyMenu({ online, game: Contest });
  return (
    <Button width="100%" onPress={playOnline}>
      Play online
    </Button>
  );
}
