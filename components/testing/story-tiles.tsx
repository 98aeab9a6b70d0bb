import type { JSX } from "@solidjs/web";
import { createSignal, For, onSettled, Show } from "solid-js";
import type { GamepadButtonName, VirtualGamepad } from "../../src/testing/index.ts";
import { SERVER } from "../../src/testing/lobby/index.ts";
import { NetworkInspector } from "../inspectors/index.ts";
import type { Lobby } from "./lobby.ts";
import type { Machine } from "./machine.tsx";
import type { TestPhone } from "./types.ts";

export interface StoryControls {
  readonly lobby: Lobby;
  /** Runs a control's action, and shows why if it fails. */
  run(action: () => unknown): void;
  isCut(a: string, b?: string): boolean;
  setCut(a: string, b: string | undefined, isCut: boolean): void;
}

const padButtons: [GamepadButtonName, string][] = [
  ["left", "←"],
  ["up", "↑"],
  ["down", "↓"],
  ["right", "→"],
  ["select", "A"],
  ["back", "B"],
  ["option", "X"],
  ["menu", "☰"],
];

/** A simulated screen, scaled to the width that there is. */
function Display(props: { container: HTMLElement; children?: JSX.Element }): JSX.Element {
  const { container } = props;
  const [width, height] = [parseFloat(container.style.width), parseFloat(container.style.height)];
  let frame!: HTMLDivElement;
  onSettled(() => {
    const observer = new ResizeObserver(() => (container.style.scale = String(frame.clientWidth / width)));
    observer.observe(frame);
    return () => observer.disconnect();
  });
  container.style.position = "absolute";
  container.style.transformOrigin = "0 0";
  return (
    <div class="pd-story-display" ref={frame} style={{ "aspect-ratio": width / height }}>
      {container}
      {props.children}
    </div>
  );
}

function CutSwitch(props: {
  from: string;
  to?: string;
  controls: StoryControls;
  children: string;
}): JSX.Element {
  return (
    <label>
      <input
        type="checkbox"
        checked={props.controls.isCut(props.from, props.to)}
        onChange={(event) => props.controls.setCut(props.from, props.to, event.currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}

function Pad(props: { pad: VirtualGamepad; name: string }): JSX.Element {
  // A click without a pointer, from the keyboard or a screen reader, has no press and release of its own.
  const tap = (event: MouseEvent, button: GamepadButtonName) => event.detail === 0 && props.pad.press(button);
  return (
    <div
      class="pd-story-pad"
      role="group"
      aria-label={props.name}
      onMouseDown={(event) => event.preventDefault()}
    >
      {props.name}
      <For each={padButtons}>
        {([button, sign]) => (
          <button
            type="button"
            aria-label={String(button)}
            onPointerDown={() => void props.pad.hold(button)}
            onPointerUp={() => void props.pad.release(button)}
            onPointerLeave={() => void props.pad.release(button)}
            onClick={(event) => void tap(event, button)}
          >
            {sign}
          </button>
        )}
      </For>
    </div>
  );
}

function statusOf(machine: Machine): string {
  const room = machine.currentRoom;
  if (!machine.isAlive) return "killed";
  if (!room) return "";
  if (room.status() !== "connected") return room.status();
  return room.isHost() ? "host" : "guest";
}

export function MachineTile(props: { machine: Machine; controls: StoryControls }): JSX.Element {
  const { machine, controls } = props;
  const [isInspecting, setInspecting] = createSignal(false);
  const others = () => controls.lobby.machines.filter((other) => other !== machine).map(({ name }) => name);
  const cuts = () => [undefined, SERVER, ...others()].filter((to) => controls.isCut(machine.name, to)).length;
  const Action = (action: { run: () => unknown; children: string }): JSX.Element => (
    <button type="button" disabled={!machine.isAlive} onClick={() => controls.run(action.run)}>
      {action.children}
    </button>
  );
  return (
    <section class="pd-story-tile" aria-label={machine.name}>
      <div class="pd-story-bar">
        <b>
          {machine.name} <small data-status={statusOf(machine)}>{statusOf(machine)}</small>
        </b>
        <Action run={() => machine.addPad()}>+ Pad</Action>
        <Action run={() => machine.addPhone()}>+ Phone</Action>
        <details>
          <summary data-cut={cuts() > 0}>Cut</summary>
          <div>
            <CutSwitch from={machine.name} controls={controls}>
              Every link
            </CutSwitch>
            <For each={[SERVER, ...others()]}>
              {(to) => (
                <CutSwitch from={machine.name} to={to} controls={controls}>
                  {to === SERVER ? "To the server" : `To ${to}`}
                </CutSwitch>
              )}
            </For>
          </div>
        </details>
        <button type="button" onClick={() => controls.run(() => machine.reload())}>
          Reload
        </button>
        <Action run={() => machine.kill()}>Kill</Action>
        <button
          type="button"
          disabled={!machine.currentRoom}
          aria-pressed={isInspecting() ? "true" : "false"}
          onClick={() => setInspecting((isOn) => !isOn)}
        >
          Inspect
        </button>
      </div>
      <Display container={machine.container}>
        <Show when={!machine.isAlive}>
          <p>This machine was killed. Reload brings it back.</p>
        </Show>
        <Show when={isInspecting() && machine.currentRoom} keyed>
          {(room) => <NetworkInspector session={room.session} />}
        </Show>
      </Display>
      <For each={machine.pads}>{(pad, index) => <Pad pad={pad} name={`Pad ${index() + 1}`} />}</For>
    </section>
  );
}

export function PhoneTile(props: { phone: TestPhone; controls: StoryControls }): JSX.Element {
  return (
    <section class="pd-story-tile" aria-label={props.phone.name}>
      <div class="pd-story-bar">
        <b>{props.phone.name}</b>
        <CutSwitch from={props.phone.name} controls={props.controls}>
          Cut
        </CutSwitch>
      </div>
      <Display container={props.phone.container} />
    </section>
  );
}
