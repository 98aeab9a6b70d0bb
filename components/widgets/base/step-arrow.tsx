import type { JSX } from "@solidjs/web";
import { onCleanup } from "solid-js";
import { startRepeat } from "../../../src/input/repeat.ts";
import { SWIPE_DISTANCE } from "./slide.ts";
import "./step-arrow.css";

/** The props of `<StepArrow>`. */
export interface StepArrowProps {
  /** Points against the direction of reading. */
  backward?: boolean;
  /** Dims it: there is no further step to take. */
  atEnd: boolean;
  /** It was clicked, or is still held. */
  onStep: () => void;
}

/** The arrow of a spinner, for the pointer: a click steps once, and holding it repeats. */
export function StepArrow(props: StepArrowProps): JSX.Element {
  let stopRepeat: (() => void) | undefined;
  let hasRepeated = false;
  let pressedAt = 0;
  const stop = (): void => stopRepeat?.();
  onCleanup(stop);

  function hold(event: PointerEvent): void {
    stop();
    hasRepeated = false;
    pressedAt = event.clientY;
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
      // A finger that moves off has come to scroll the page.
      onPointerMove={(event) =>
        event.pointerType !== "mouse" && Math.abs(event.clientY - pressedAt) >= SWIPE_DISTANCE && stop()
      }
      onPointerUp={stop}
      onPointerLeave={stop}
      onPointerCancel={stop}
      onClick={() => hasRepeated || props.onStep()}
    >
      <span class={["pd-chevron", { "pd-backward": props.backward === true }]} />
    </span>
  );
}
