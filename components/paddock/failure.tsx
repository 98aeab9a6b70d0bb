import type { JSX } from "@solidjs/web";
import { createEffect, Show } from "solid-js";
import { useEngine, useLayer } from "../../src/engine/context.ts";
import { useTranslate } from "../../src/i18n/translate.ts";
import { Button } from "../button/button.tsx";
import { Screen } from "../screen/screen.tsx";

/** Stands in for a screen or dialog that threw. */
export function Failure(props: { error: unknown; retry: () => void }): JSX.Element {
  const layer = useLayer();
  const { layers, goBack } = useEngine("A screen");
  const t = useTranslate();
  createEffect(
    () => props.error,
    (error) => {
      console.error(error);
      layer.hasFailed = true;
      return () => (layer.hasFailed = false);
    },
  );

  return (
    <Screen id="failure" title={t("Something went wrong")}>
      <p role="alert" class="pd-wrap">
        {props.error instanceof Error ? props.error.message : String(props.error)}
      </p>
      <Show when={layers.all().length > 1}>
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
