import type { JSX } from "@solidjs/web";
import { For } from "solid-js";

const BODY =
  "M52 24h96c20 0 30 12 36 34l9 40c4 20-18 30-31 14l-14-16H52l-14 16C25 128 3 118 7 98l9-40c6-22 16-34 36-34z";

/** Each part's box, as left, top, width and height, and the radius of its corners. */
const parts: Record<string, [number, number, number, number, number]> = {
  button6: [44, 1, 22, 10, 4],
  button7: [134, 1, 22, 10, 4],
  button4: [38, 14, 34, 7, 3],
  button5: [128, 14, 34, 7, 3],
  button12: [43, 37, 10, 12, 2],
  button13: [43, 59, 10, 12, 2],
  button14: [31, 49, 12, 10, 2],
  button15: [53, 49, 12, 10, 2],
  button0: [146, 61, 12, 12, 6],
  button1: [159, 48, 12, 12, 6],
  button2: [133, 48, 12, 12, 6],
  button3: [146, 35, 12, 12, 6],
  button8: [80, 42, 14, 7, 3],
  button9: [106, 42, 14, 7, 3],
  leftStick: [66, 68, 22, 22, 11],
  rightStick: [112, 68, 22, 22, 11],
};

const partOf = (control: string): string =>
  control.startsWith("axis") ? (/[01]/.test(control) ? "leftStick" : "rightStick") : control;

/** A gamepad, with the control that is asked for and those that are taught marked. */
export function PadPicture(props: { asked?: string; taught: readonly string[] }): JSX.Element {
  return (
    <svg class="pd-pad-picture" viewBox="0 0 200 124" aria-hidden="true">
      <path d={BODY} />
      <For each={Object.entries(parts)}>
        {([part, [x, y, width, height, radius]]) => (
          <rect
            x={x}
            y={y}
            width={width}
            height={height}
            rx={radius}
            data-asked={props.asked !== undefined && partOf(props.asked) === part}
            data-taught={props.taught.some((control) => partOf(control) === part)}
          />
        )}
      </For>
    </svg>
  );
}
