import { mountPaddock } from "solid-paddock";
import { app } from "./game.ts";
import { MainMenu, PauseMenu } from "./menus.tsx";

const ui = mountPaddock({ over: app.canvas, start: MainMenu, pause: PauseMenu });
ui.watchState((state) => (state === "game" ? app.start() : app.stop()));
