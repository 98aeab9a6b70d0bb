import type { JSX } from "@solidjs/web";
import { createEffect, For, onSettled, Show, untrack } from "solid-js";
import { markerStyle } from "../../../src/focus/marker.ts";
import { clamp } from "../base/numbers.ts";
import { ariaBoolean } from "../base/widget.ts";

export interface ComboBoxOption {
  id: string;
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

/** Under the anchor, or over it if there is more room there and it is needed, and never past the Paddock's edges. */
function place(list: HTMLElement, anchor: HTMLElement): void {
  const frame = anchor.closest(".paddock")!.getBoundingClientRect();
  const box = anchor.getBoundingClientRect();
  const [left, right] = [Math.max(0, frame.left) + MARGIN, Math.min(innerWidth, frame.right) - MARGIN];
  const above = box.top - Math.max(0, frame.top) - 2 * MARGIN;
  const below = Math.min(innerHeight, frame.bottom) - box.bottom - 2 * MARGIN;
  list.style.minWidth = `${Math.min(box.width, right - left)}px`;
  list.style.maxWidth = `${right - left}px`;
  const goesUp = list.scrollHeight > below && above > below;
  list.style.setProperty("--pd-room", `${goesUp ? above : below}px`);
  const { offsetWidth: width, offsetHeight: height } = list;
  list.style.left = `${clamp((box.left + box.right - width) / 2, left, right - width)}px`;
  list.style.top = `${goesUp ? box.top - MARGIN - height : box.bottom + MARGIN}px`;
}

/** It lies in the browser's top layer, where no scrolling or clipping parent can cut it off. */
export function OptionsPopup(props: OptionsPopupProps): JSX.Element {
  let sheet!: HTMLDivElement, list!: HTMLDivElement;
  let isPointedByMouse = false;

  onSettled(() => {
    const follow = (): void => untrack(() => place(list, props.anchor));
    // jsdom has no top layer, and hides a popover for good.
    if (!sheet.showPopover) return sheet.removeAttribute("popover");
    sheet.showPopover();
    follow();
    list.children[untrack(() => props.pointed)]?.scrollIntoView({ block: "nearest" });
    const observer = new ResizeObserver(follow);
    observer.observe(sheet);
    return () => observer.disconnect();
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
