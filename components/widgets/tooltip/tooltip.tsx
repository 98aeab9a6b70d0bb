import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { screenScaleOf } from "../../../src/layout/screen-scale.ts";
import { clamp } from "../base/numbers.ts";
import { tipOf } from "./tip.ts";
import "./tooltip.css";

const MARGIN = 8;

/** Where a widget lies, in the Paddock's own pixels, which differ from the screen's if something scales it. */
function boxWithin(
  paddock: HTMLElement,
  widget: HTMLElement,
): Record<"left" | "right" | "top" | "bottom", number> {
  const origin = paddock.getBoundingClientRect();
  const scale = screenScaleOf(paddock);
  const { left, right, top, bottom } = widget.getBoundingClientRect();
  return {
    left: (left - origin.left) / scale.x,
    right: (right - origin.left) / scale.x,
    top: (top - origin.top) / scale.y,
    bottom: (bottom - origin.top) / scale.y,
  };
}

/** Beside the widget where there is room, since menus run downwards; else under or over it, within the edges. */
function place(bubble: HTMLElement, widget: HTMLElement): void {
  const paddock = bubble.parentElement!;
  const box = boxWithin(paddock, widget);
  const { offsetWidth: width, offsetHeight: height } = bubble;
  const isInColumn = widget.parentElement?.matches(".pd-column");
  const beside = widget.matches(":dir(rtl)") ? box.left - MARGIN - width : box.right + MARGIN;
  const fitsBeside = isInColumn && beside > 0 && beside + width < paddock.offsetWidth;
  const fitsBelow = box.bottom + height + 2 * MARGIN < paddock.offsetHeight;
  const [left, top] = fitsBeside
    ? [beside, (box.top + box.bottom - height) / 2]
    : [(box.left + box.right - width) / 2, fitsBelow ? box.bottom + MARGIN : box.top - height - MARGIN];
  bubble.style.left = `${clamp(left, MARGIN, paddock.offsetWidth - width - MARGIN)}px`;
  bubble.style.top = `${Math.max(MARGIN, top)}px`;
}

/** The tooltip of the focused widget, unless its screen has a `<TipsZone>`. */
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
    const options = { signal: listening.signal, capture: true };
    // These two events do not leave a shadow root, so the window would miss them.
    bubble?.parentElement?.addEventListener("scroll", follow, options);
    bubble?.parentElement?.addEventListener("animationend", follow, options);
    addEventListener("resize", follow, options);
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
