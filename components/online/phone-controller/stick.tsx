import type { JSX } from "@solidjs/web";
import { createSignal, For } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { widgetAttributes } from "../../widgets/base/widget.ts";
import { capture, releaseWhenInterrupted } from "./holding.ts";
import { PadButton } from "./pad-button.tsx";

/** The share of the stick's radius at which it leans fully, so that a thumb need not reach the rim. */
const TRAVEL = 0.7;

const rounded = (lean: number): number => Math.round(lean * 100) / 100 || 0;

/** An analogue stick for one finger. Its four arrows serve a keyboard, a gamepad or a screen reader. */
export function Stick(props: { onMove(x: number, y: number): void }): JSX.Element {
  const t = useTranslate();
  const [lean, setLean] = createSignal({ x: 0, y: 0 }, { ownedWrite: true });
  let finger: { id: number; box: DOMRect } | undefined;

  const arrows = [
    { id: "up", x: 0, y: -1, label: () => t("Up") },
    { id: "left", x: -1, y: 0, label: () => t("Left") },
    { id: "right", x: 1, y: 0, label: () => t("Right") },
    { id: "down", x: 0, y: 1, label: () => t("Down") },
  ];

  function move(x: number, y: number): void {
    props.onMove(x, y);
    setLean({ x, y });
  }

  function follow({ pointerId, clientX, clientY }: PointerEvent): void {
    if (finger?.id !== pointerId) return;
    const { left, top, width, height } = finger.box;
    const x = ((2 * (clientX - left)) / width - 1) / TRAVEL;
    const y = ((2 * (clientY - top)) / height - 1) / TRAVEL;
    const excess = Math.max(1, Math.hypot(x, y));
    move(rounded(x / excess), rounded(y / excess));
  }

  function release(): void {
    finger = undefined;
    move(0, 0);
  }

  const lift = (event: PointerEvent): void => void (finger?.id === event.pointerId && release());
  releaseWhenInterrupted(release);

  return (
    <div
      {...widgetAttributes(
        "phone-stick",
        {},
        { name: t("Stick"), style: { "--x": lean().x, "--y": lean().y } },
      )}
      role="group"
      onPointerDown={(event) => {
        finger = { id: event.pointerId, box: event.currentTarget.getBoundingClientRect() };
        follow(event);
        capture(event);
      }}
      onPointerMove={follow}
      onPointerUp={lift}
      onPointerCancel={lift}
      onLostPointerCapture={lift}
    >
      <For each={arrows}>
        {({ id, x, y, label }) => (
          <PadButton id={id} aria-label={label()} onChange={(isDown) => (isDown ? move(x, y) : move(0, 0))}>
            <span class="pd-chevron" />
          </PadButton>
        )}
      </For>
      <span class="pd-phone-knob" />
    </div>
  );
}
