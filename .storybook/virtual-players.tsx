import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, For, Show } from "solid-js";
import {
  joinGamepads,
  unplugGamepads,
  type GamepadButtonName,
  type VirtualGamepad,
} from "solid-paddock/testing";

const buttons: [GamepadButtonName, string][] = [
  ["left", "←"],
  ["up", "↑"],
  ["down", "↓"],
  ["right", "→"],
  ["select", "A"],
  ["back", "B"],
];

/** A clickable gamepad for each player but the first, who keeps the keyboard and the mouse. */
export function VirtualPlayers(props: { count: number; onReset: () => void }): JSX.Element {
  const [pads, setPads] = createSignal<VirtualGamepad[]>([]);

  createEffect(
    createMemo(() => props.count),
    (count) => {
      // Joining presses buttons, which has to wait until this update is over.
      const frame = requestAnimationFrame(async () => {
        props.onReset();
        setPads(count > 0 ? await joinGamepads(count) : []);
      });
      return () => {
        cancelAnimationFrame(frame);
        unplugGamepads();
      };
    },
  );

  return (
    <Show when={pads().length > 0}>
      <aside
        class="virtual-players"
        aria-label="Virtual gamepads"
        onMouseDown={(event) => event.preventDefault()}
      >
        <For each={pads()}>
          {(pad, index) => (
            <div role="group" aria-label={`Player ${index() + 2}`}>
              <b>Player {index() + 2}</b>
              {buttons.map(([button, sign]) => (
                <button aria-label={String(button)} onClick={() => void pad.press(button)}>
                  {sign}
                </button>
              ))}
            </div>
          )}
        </For>
      </aside>
    </Show>
  );
}
