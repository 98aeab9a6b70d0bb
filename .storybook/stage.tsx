import type { JSX } from "@solidjs/web";
import { Paddock, usePlayers, type Players } from "solid-paddock";
import { languages, skins } from "./choices.ts";
import { VirtualPlayers } from "./virtual-players.tsx";
import "./stage.css";

/** A Paddock for a story, set up as the toolbar says. */
export function Stage(props: {
  players: number;
  skin: string;
  language: string;
  children: JSX.Element;
}): JSX.Element {
  let players: Players;
  function Story(): JSX.Element {
    players = usePlayers();
    return <>{props.children}</>;
  }

  return (
    <div class="stage">
      <main>
        <Paddock
          start={Story}
          skin={skins[props.skin]?.skin}
          language={languages[props.language]?.language}
        />
      </main>
      <VirtualPlayers count={props.players - 1} onReset={() => players.reset()} />
    </div>
  );
}
