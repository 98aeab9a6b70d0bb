import type { JSX } from "@solidjs/web";
import { createEffect, For, onSettled, Show, untrack } from "solid-js";
import { markerStyle } from "../../../src/focus/marker.ts";
import { screenScaleOf } from "../../../src/layout/screen-scale.ts";
import { clamp } from "../base/numbers.ts";
import { ariaBoolean } from "../base/widget.ts";

/** One choice of a `<ComboBox>`. */
export interface ComboBoxOption {
  /** What `value` and `onChange` call it. */
  id: string;
  /** What players read. */
  text: string;
  /** The URL of an image before the text. */
  icon?: string;
}

export interface OptionsPopupProps {
  domId: string;
  label: string;
  anchor: HTMLElement;
  options: readonly ComboBoxOption[];
  selected: number;
  pointed: number;
  player: number;
  onPoint(index: number): void;
  onChoose(index: number): void;
  onDismiss(): void;
}

const MARGIN = 8;

/**
 * Puts the list under the anchor, or over it if it needs the space there, and never past the Paddock's edges.
 * The top layer ignores its ancestors' transforms but not their `zoom`, so the list is scaled to match the anchor.
 * The sums are in the screen's pixels.
 */
function place(list: HTMLElement, sheet: HTMLElement, anchor: HTMLElement): void {
  const [scale, sheetScale] = [screenScaleOf(anchor), screenScaleOf(sheet)];
  const paddock = anchor.closest(".paddock")!.getBoundingClientRect();
  const page = sheet.getBoundingClientRect();
  const box = anchor.getBoundingClientRect();
  const margin = MARGIN * scale.y;
  const left = Math.max(page.left, paddock.left) + margin;
  const right = Math.min(page.right, paddock.right) - margin;
  const above = box.top - Math.max(page.top, paddock.top) - 2 * margin;
  const below = Math.min(page.bottom, paddock.bottom) - box.bottom - 2 * margin;

  list.style.scale = `${scale.x / sheetScale.x} ${scale.y / sheetScale.y}`;
  list.style.minWidth = `${Math.min(box.width, right - left) / scale.x}px`;
  list.style.maxWidth = `${(right - left) / scale.x}px`;
  const goesUp = list.scrollHeight * scale.y > below && above > below;
  list.style.setProperty("--pd-available-height", `${(goesUp ? above : below) / scale.y}px`);

  const { width, height } = list.getBoundingClientRect();
  const x = clamp((box.left + box.right - width) / 2, left, right - width);
  const y = goesUp ? box.top - margin - height : box.bottom + margin;
  list.style.left = `${(x - page.left) / sheetScale.x}px`;
  list.style.top = `${(y - page.top) / sheetScale.y}px`;
}

/** It lies in the browser's top layer, where no scrolling or clipping parent can cut it off. */
export function OptionsPopup(props: OptionsPopupProps): JSX.Element {
  let sheet!: HTMLDivElement, list!: HTMLDivElement;
  let isPointedByMouse = false;

  onSettled(() => {
    const follow = (): void => untrack(() => place(list, sheet, props.anchor));
    // jsdom has no top layer, and hides a popover for good.
    if (!sheet.showPopover) return sheet.removeAttribute("popover");
    sheet.showPopover();
    follow();
    list.children[untrack(() => props.pointed)]?.scrollIntoView({ block: "nearest" });
    const observer = new ResizeObserver(follow);
    observer.observe(sheet);
    observer.observe(props.anchor.closest(".paddock")!);
    addEventListener("scroll", follow);
    return () => {
      observer.disconnect();
      removeEventListener("scroll", follow);
    };
  });
  createEffect(
    () => props.pointed,
    (index) => {
      if (!isPointedByMouse) list.children[index]?.scrollIntoView?.({ block: "nearest" });
      isPointedByMouse = false;
    },
  );

  function hover(event: PointerEvent, index: number): void {
    if (event.pointerType !== "mouse" || index === props.pointed) return;
    isPointedByMouse = true;
    props.onPoint(index);
  }

  return (
    <div
      ref={sheet}
      class="pd-options-sheet"
      popover="manual"
      onMouseDown={(event) => event.preventDefault()}
      onClick={(event) => event.target === sheet && props.onDismiss()}
    >
      <div
        ref={list}
        id={props.domId}
        class="pd-options"
        role="listbox"
        aria-label={props.label}
        tabindex={-1}
      >
        <For each={props.options} keyed={false}>
          {(option, index) => (
            <div
              id={`${props.domId}-${index}`}
              class="pd-option"
              style={markerStyle([props.player])}
              role="option"
              aria-selected={ariaBoolean(index === props.selected)}
              data-id={option().id}
              data-focus={index === props.pointed ? props.player : undefined}
              onPointerMove={(event) => hover(event, index)}
              onClick={() => props.onChoose(index)}
            >
              <Show when={option().icon}>
                <img src={option().icon} alt="" draggable="false" />
              </Show>
              <span>{option().text}</span>
            </div>
          )}
        </For>
      </div>
    </div>
  );
}
