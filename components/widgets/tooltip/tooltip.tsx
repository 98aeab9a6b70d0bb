import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { clamp } from "../base/numbers.ts";
import { tipOf } from "./tip.ts";
import "./tooltip.css";

const MARGIN = 8;

/** Beside the widget where there is room, since menus run downwards; else under or over it, within the edges. */
function place(bubble: HTMLElement, widget: HTMLElement): void {
  const frame = bubble.parentElement!.getBoundingClientRect();
  const box = widget.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = bubble;
  const isInColumn = widget.parentElement?.matches(".pd-column");
  const beside = widget.matches(":dir(rtl)") ? box.left - MARGIN - width : box.right + MARGIN;
  const fitsBeside = isInColumn && beside > frame.left && beside + width < frame.right;
  const fitsBelow = box.bottom + height + 2 * MARGIN < frame.bottom;
  const [left, top] = fitsBeside
    ? [beside, (box.top + box.bottom - height) / 2]
    : [(box.left + box.right - width) / 2, fitsBelow ? box.bottom + MARGIN : box.top - height - MARGIN];
  bubble.style.left = `${clamp(left - frame.left, MARGIN, frame.width - width - MARGIN)}px`;
  bubble.style.top = `${Math.max(MARGIN, top - frame.top)}px`;
}

export function Tooltip(): JSX.Element {
  const { layers } = useEngine("A tooltip");
  let bubble: HTMLElement | undefined;
  const tip = createMemo(() => {
    const layer = layers.top();
    if (!layer) return undefined;
    const [zoneCount] = layer.tipsZoneCount;
    return zoneCount() > 0 ? undefined : tipOf(layer);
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
