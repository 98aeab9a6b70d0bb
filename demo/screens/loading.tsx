import type { JSX } from "@solidjs/web";
import { createSignal, onSettled } from "solid-js";
import { LoadingScreen, useStack, useTranslate } from "solid-paddock";
import { loadArt } from "../art/art.ts";
import { keepFormerBindings } from "../controls.ts";
import { useGame } from "../game.ts";
import { Logo } from "./logo.tsx";
import { MainMenu } from "./main-menu.tsx";

export function Loading(): JSX.Element {
  const game = useGame();
  const stack = useStack();
  const t = useTranslate();
  keepFormerBindings();
  const [progress, setProgress] = createSignal(0);

  async function load(): Promise<void> {
    try {
      game.setArt(await loadArt(setProgress));
      stack.replace(MainMenu);
    } catch (error) {
      const text = t("The game could not be loaded: {cause}", { cause: (error as Error).message });
      await stack.alert(text, { confirmText: t("Try again") });
      await load();
    }
  }
  onSettled(() => void load());

  return (
    <LoadingScreen
      id="loading"
      progress={progress()}
      tips={[t("Hold a drift through a bend, then let go for a boost.")]}
    >
      <Logo />
    </LoadingScreen>
  );
}
