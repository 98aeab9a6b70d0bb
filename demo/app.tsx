import type { JSX } from "@solidjs/web";
import { Paddock } from "solid-paddock";
import { bindings } from "./controls.ts";
import { createGame, GameContext } from "./game.ts";
import { Loading } from "./screens/loading.tsx";
import { skins } from "./skins.ts";
import "./app.css";

export function App(): JSX.Element {
  const game = createGame();
  return (
    <GameContext value={game}>
      <Paddock
        start={Loading}
        skin={skins[game.settings().skin].skin}
        language={game.language()}
        bindings={bindings}
        onAction={game.sound.click}
      >
        <div class="backdrop" />
      </Paddock>
    </GameContext>
  );
}
