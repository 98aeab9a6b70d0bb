import { mountPaddock } from "solid-paddock";
import { game } from "./game.ts";
import { MainMenu, PauseMenu } from "./menus.tsx";

const ui = mountPaddock({ over: game.canvas, start: MainMenu, pause: PauseMenu });
ui.watchState((state) => (state === "game" ? game.resume() : game.pause()));
