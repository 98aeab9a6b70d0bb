import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, Show } from "solid-js";
import { useEngine } from "../../src/engine/context.ts";
import { tipOf } from "./tip.ts";
import "./tooltip.css";

const MARGIN = 8;

/** Under the widget, or over it where there is no room, and never past the edges. */
function place(bubble: HTMLElement, widget: HTMLElement): void {
  const frame = bubble.parentElement!.getBoundingClientRect();
  const box = widget.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = bubble;
  const centred = (box.left + box.right - width) / 2 - frame.left;
  const fitsBelow = box.bottom + height + 2 * MARGIN < frame.bottom;
  const top = (fitsBelow ? box.bottom + MARGIN : box.top - height - MARGIN) - frame.top;
  bubble.style.left = `${Math.max(MARGIN, Math.min(centred, frame.width - width - MARGIN))}px`;
  bubble.style.top = `${Math.max(MARGIN, top)}px`;
}

export function Tooltip(): JSX.Element {
  const { layers } = useEngine("A tooltip");
  let bubble: HTMLElement | undefined;
  const tip = createMemo(() => {
    const layer = layers.top();
    const found = layer && tipOf(layer);
    return layer?.tipsZones.size ? undefined : found;
  });

  createEffect(tip, (shown) => {
    if (!shown) return;
    const listening = new AbortController();
    const follow = (): void => bubble && place(bubble, shown.element);
    for (const type of ["scroll", "resize", "animationend"]) {
      addEventListener(type, follow, { signal: listening.signal, capture: true });
    }
    follow();
    return () => listening.abort();
  });

  return (
    <Show when={tip()}>
      <div
        ref={(element) => (bubble = element)}
        class="pd-tooltip pd-wrap"
        role="tooltip"
        data-widget="tooltip"
      >
        {tip()?.text}
      </div>
    </Show>
  );
}
