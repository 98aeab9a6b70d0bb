import type { JSX } from "@solidjs/web";
import { Button, Header, RoundedBox, Screen, useAction, useStack, useTranslate } from "solid-paddock";
import { Options } from "./options.tsx";

/** Stands over the running game. Its children are the ways out of the race. */
export function Pause(props: { title?: string; children: JSX.Element }): JSX.Element {
  const stack = useStack();
  const t = useTranslate();
  useAction("menu", stack.pop);

  return (
    <Screen id="pause" class="centred" aria-label={t("Pause")}>
      <RoundedBox class="button-stack" width="14f" height="fit" align="center" padding="1f">
        <Header textAlign="center">{props.title ?? t("Paused")}</Header>
        <Button id="resume" primary multiplayer onPress={stack.pop}>
          {t("Resume")}
        </Button>
        <Button id="options" onPress={() => stack.push(Options)}>
          {t("Options")}
        </Button>
        {props.children}
      </RoundedBox>
    </Screen>
  );
}
