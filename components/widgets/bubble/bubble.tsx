import type { JSX } from "@solidjs/web";
import { createEffect } from "solid-js";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { canScroll, scrollBy } from "../../../src/focus/scrolling.ts";
import { screenScaleOf } from "../../../src/layout/screen-scale.ts";
import { widgetAttributes, type ControlProps } from "../base/widget.ts";
import type { TextProps } from "../label/text.tsx";
import "../label/label.css";
import "./bubble.css";

/** The props of `<Bubble>`. */
export interface BubbleProps extends ControlProps, Pick<TextProps, "textAlign" | "children"> {}

const MARGIN = 8;

/** Keeps unfolded text within its screen or dialog: it moves up as far as it must, and scrolls if it is still too high. */
function fit(text: HTMLElement): void {
  const bubble = text.parentElement!;
  const around = bubble.closest<HTMLElement>(".pd-scrollable, .pd-dialog, .pd-screen, .pd-layer");
  if (!around) return;
  const scale = screenScaleOf(bubble).y;
  const { bottom, height } = around.getBoundingClientRect();
  text.style.maxHeight = `${height / scale - 2 * MARGIN}px`;
  const spaceBelow = (bottom - bubble.getBoundingClientRect().top) / scale - MARGIN;
  // However little space there is, it goes on covering its own box.
  text.style.top = `${Math.min(0, Math.max(spaceBelow, bubble.offsetHeight) - text.offsetHeight)}px`;
}

/** Text that is cut to its box, and unfolds over its neighbours while a player is on it. */
export function Bubble(props: BubbleProps): JSX.Element {
  let text!: HTMLDivElement;
  const focusable = createFocusable(props, {
    actions: () => ({}),
    onAction(action) {
      const direction = /^(up|pageUp)$/.test(action) ? "up" : /^(down|pageDown)$/.test(action) && "down";
      if (!direction || !canScroll(text, direction)) return false;
      scrollBy(text, direction, action === direction ? 0.3 : 0.85);
      return true;
    },
  });
  createEffect(
    () => focusable.players().length > 0,
    (isUnfolded) => void (isUnfolded && fit(text)),
  );

  return (
    <div {...widgetAttributes("bubble", props, { focusable })} role="note" data-text-align={props.textAlign}>
      <div ref={text} class="pd-bubble-text pd-wrap" tabindex={-1}>
        {props.children}
      </div>
    </div>
  );
}
