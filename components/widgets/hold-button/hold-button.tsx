import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, onCleanup } from "solid-js";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { useIsActive } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { PlayerMarks } from "../base/player-marks.tsx";
import { positiveProp } from "../base/prop-checks.ts";
import { widgetAttributes, type ControlProps } from "../base/widget.ts";
import "../button/button.css";
import "./hold-button.css";

/** The props of `<HoldButton>`. */
export interface HoldButtonProps extends ControlProps {
  /** How long it must be held, in milliseconds: 1,000 by default. */
  duration?: number;
  /** A player held it for the whole `duration`. It runs once for each press. */
  onConfirm?: (player: number) => void;
  /** Its text. */
  children?: JSX.Element;
}

type Hold =
  | { state: "idle" }
  | { state: "holding"; player: number; by: "action" | "pointer"; timer: ReturnType<typeof setTimeout> }
  /** A screen reader or voice control can click but not hold, so it confirms with a second click. */
  | { state: "clickedOnce" };

/**
 * A button that acts only after it has been held for a moment, for what cannot be undone.
 * @example <HoldButton onConfirm={deleteSave}>Delete save</HoldButton>
 */
export function HoldButton(props: HoldButtonProps): JSX.Element {
  const t = useTranslate();
  const duration = createMemo(() => positiveProp("HoldButton", props, "duration", 1000));
  // A press and its release can come within one flush, so the signal only mirrors this for drawing.
  let hold: Hold = { state: "idle" };
  const [state, setState] = createSignal<Hold["state"]>("idle", { ownedWrite: true });

  function enter(next: Hold): void {
    if (hold.state === "holding") clearTimeout(hold.timer);
    hold = next;
    setState(next.state);
  }

  const reset = (): void => enter({ state: "idle" });

  function confirm(player: number): void {
    reset();
    focusable.report(props.disabled ? "refused" : "pressed", player);
    if (!props.disabled) props.onConfirm?.(player);
  }

  function start(player: number, by: "action" | "pointer"): boolean {
    if (props.disabled || hold.state === "holding") return false;
    enter({ state: "holding", player, by, timer: setTimeout(confirm, duration(), player) });
    return true;
  }

  function release(player: number, by: "action" | "pointer"): void {
    if (hold.state !== "holding" || hold.player !== player || hold.by !== by) return;
    reset();
    focusable.report("refused", player);
  }

  const focusable = createFocusable(props, {
    actions: () => ({ select: t("Hold to confirm") }),
    onAction: (action, player) => action === "select" && (start(player, "action") ? "moved" : "refused"),
    onRelease: (_, player) => release(player, "action"),
    onBlur: (player) => (hold.state !== "holding" || hold.player === player) && reset(),
  });
  const releasePointer = (): void => release(focusable.pointerPlayer(), "pointer");

  function onClick(event: MouseEvent): void {
    const isFromPointer = event.detail > 0;
    if (isFromPointer || hold.state === "holding") return;
    if (hold.state === "clickedOnce") confirm(focusable.pointerPlayer());
    else enter({ state: "clickedOnce" });
  }

  createEffect(useIsActive(), reset);
  onCleanup(reset);

  return (
    <button
      {...widgetAttributes("hold-button", props, {
        focusable,
        class: "pd-control pd-button",
        style: { "--pd-hold-duration": `${duration()}ms` },
      })}
      type="button"
      disabled={props.disabled}
      data-holding={state() === "holding"}
      onPointerDown={(event) => event.button === 0 && start(focusable.pointerPlayer(), "pointer")}
      onPointerUp={releasePointer}
      onPointerLeave={releasePointer}
      onPointerCancel={releasePointer}
      // A long touch would open the browser's menu.
      onContextMenu={(event) => event.preventDefault()}
      onClick={onClick}
    >
      <span class="pd-hold-fill" />
      <span class="pd-hold-text">
        <span class="pd-fit">{props.children}</span>
        <small aria-live="polite">
          {state() === "clickedOnce" ? t("Press again to confirm") : t("Hold")}
        </small>
      </span>
      <PlayerMarks players={props.multiplayer ? focusable.players() : []} />
    </button>
  );
}
