import type { JSX } from "@solidjs/web";
import { onCleanup } from "solid-js";
import { startRepeat } from "../../../src/input/repeat.ts";
import "./step-arrow.css";

/** An arrow for the pointer: a click steps once, and holding it repeats. */
export function StepArrow(props: { backward?: boolean; atEnd: boolean; onStep: () => void }): JSX.Element {
  let stopRepeat: (() => void) | undefined;
  let hasRepeated = false;
  const stop = (): void => stopRepeat?.();
  onCleanup(stop);

  function hold(event: PointerEvent): void {
    stop();
    hasRepeated = false;
    if (event.button !== 0) return;
    stopRepeat = startRepeat(() => {
      hasRepeated = true;
      props.onStep();
    });
  }

  return (
    <span
      class="pd-spinner-arrow"
      data-arrow={props.backward ? "previous" : "next"}
      data-at-end={props.atEnd}
      onPointerDown={hold}
      onPointerUp={stop}
      onPointerLeave={stop}
      onPointerCancel={stop}
      onClick={() => hasRepeated || props.onStep()}
    >
      <span class={["pd-chevron", { "pd-backward": props.backward === true }]} />
    </span>
  );
}
