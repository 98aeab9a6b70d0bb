import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useTranslate } from "solid-paddock";
import "./touch-controls.css";

export type TouchButton = "left" | "right" | "brake" | "drift";

export interface TouchControlsProps {
  /** Kept up to date with the button that is under each finger. */
  fingers: Map<number, TouchButton>;
  /** False for a spectator, who can only pause. */
  isDriving: boolean;
  onItem: () => void;
  onPause: () => void;
}

/** Plain buttons, not widgets: they are held rather than pressed, and no key should ever land on one. */
export function TouchControls(props: TouchControlsProps): JSX.Element {
  const t = useTranslate();

  // A thumb may slide from one button to the next without lifting.
  function follow({ pointerId, buttons, clientX, clientY }: PointerEvent): void {
    const under = buttons ? document.elementFromPoint(clientX, clientY)?.getAttribute("data-hold") : null;
    if (under) props.fingers.set(pointerId, under as TouchButton);
    else props.fingers.delete(pointerId);
  }

  return (
    <div
      class="touch-controls"
      onPointerDown={follow}
      onPointerMove={follow}
      onPointerUp={follow}
      onPointerCancel={follow}
      onMouseDown={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
    >
      <Show when={props.isDriving}>
        <button tabindex={-1} data-hold="left" aria-label={t("Steer left")} />
        <button tabindex={-1} data-hold="right" aria-label={t("Steer right")} />
        <button tabindex={-1} data-hold="brake">
          {t("Brake")}
        </button>
        <button tabindex={-1} data-hold="drift">
          {t("Drift")}
        </button>
        <button tabindex={-1} class="touch-item" onPointerDown={() => props.onItem()}>
          {t("Item")}
        </button>
      </Show>
      <button tabindex={-1} class="touch-pause" aria-label={t("Pause")} onClick={() => props.onPause()} />
    </div>
  );
}
