import { mountPaddock } from "solid-paddock";
import { canvas, setRunning } from "./game.ts";
import { MainMenu, PauseMenu } from "./menus.tsx";

const ui = mountPaddock({ over: canvas, start: MainMenu, pause: PauseMenu, pointerLock: true });
ui.watchState((state) => setRunning(state === "game"));
