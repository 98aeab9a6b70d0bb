import type { JSX } from "@solidjs/web";
import { createComponent, createSignal, Errored, Show } from "solid-js";
import { useEngine, useLayer } from "../../src/engine/context.ts";
import { useTranslate } from "../../src/i18n/translate.ts";
import { Button } from "../widgets/button/button.tsx";
import { Screen } from "./screen.tsx";

function Failure(props: { error: unknown; retry: () => void }): JSX.Element {
  const layer = useLayer();
  const { layers, goBack } = useEngine("A screen");
  const t = useTranslate();
  const canLeave = (): boolean => layers.all().indexOf(layer) > 0;

  return (
    // It closes its layer itself, because `back` does not pop a game's screen.
    <Screen id="failure" title={t("Something went wrong")} onBack={() => canLeave() && layers.close(layer)}>
      <p role="alert" class="pd-wrap">
        {props.error instanceof Error ? props.error.message : String(props.error)}
      </p>
      <Show when={canLeave()}>
        <Button id="back" onPress={goBack}>
          {t("Back")}
        </Button>
      </Show>
      <Button id="retry" onPress={() => props.retry()}>
        {t("Try again")}
      </Button>
    </Screen>
  );
}

/** Draws a screen or dialog, and if it throws, disposes of it and shows the error. */
export function Guarded(props: { draw: () => JSX.Element }): JSX.Element {
  const [failure, setFailure] = createSignal<{ error: unknown } | undefined>(undefined, { ownedWrite: true });

  function fail(error: () => unknown): undefined {
    console.error(error());
    setFailure({ error: error() });
  }

  // As Errored's own fallback, the error would leave the components alive, with their timers and handlers.
  return (
    <Show when={failure()} fallback={<Errored fallback={fail}>{createComponent(props.draw, {})}</Errored>}>
      <Failure error={failure()?.error} retry={() => setFailure(undefined)} />
    </Show>
  );
}
