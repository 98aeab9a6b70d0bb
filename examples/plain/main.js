import { mountPaddock } from "./paddock/paddock.js";
import { canvas, game } from "./game.js";
import { MainMenu, PauseMenu } from "./menus.js";

const ui = mountPaddock({ over: canvas, start: MainMenu, pause: PauseMenu });
ui.watchState((state) => (game.isRunning = state === "game"));
