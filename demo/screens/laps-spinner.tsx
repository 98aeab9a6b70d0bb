import type { JSX } from "@solidjs/web";
import { Spinner, useTranslate } from "solid-paddock";
import { MAX_LAPS } from "../race/setup.ts";

export function LapsSpinner(props: { value: number; onChange: (laps: number) => void }): JSX.Element {
  const t = useTranslate();
  return <Spinner id="laps" label={t("Laps")} min={1} max={MAX_LAPS} wrapAround {...props} />;
}
