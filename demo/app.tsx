import type { JSX } from "@solidjs/web";
import { Paddock, phoneCode, PhoneController } from "solid-paddock";
import { bindings } from "./controls.ts";
import { createGame, GameContext } from "./game.ts";
import { gameId, makeConnect } from "./online/directory.ts";
import { Loading } from "./screens/loading.tsx";
import { skins } from "./skins.ts";
import "./app.css";

/** The page that a phone gets by scanning "Add a phone". */
const Phone = (): JSX.Element => <PhoneController {...gameId} connect={makeConnect()} />;

export function App(): JSX.Element {
  const game = createGame();
  return (
    <GameContext value={game}>
      <Paddock
        start={phoneCode() ? Phone : Loading}
        skin={skins[game.settings().skin].skin}
        language={game.language()}
        bindings={bindings}
        onFeedback={({ outcome }) => game.sound.play(outcome)}
      >
        <div class="backdrop" />
      </Paddock>
    </GameContext>
  );
}
