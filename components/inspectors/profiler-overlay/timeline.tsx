import type { JSX } from "@solidjs/web";
import { createMemo, For } from "solid-js";
import { partInFrame, type Frame, type Marker, type Recording } from "../../../src/profiler/recording.ts";

// A narrower marker is less than a pixel wide, and thousands of them would slow the game that is being measured.
const NARROWEST_SHARE = 1 / 2000;

/** A name keeps its colour from frame to frame. */
const hueOf = (name: string): number =>
  [...name].reduce((hue, character) => (hue * 31 + character.codePointAt(0)! * 47) % 360, 0);

function Lane(props: { name: string; markers: Marker[]; frame: Frame }): JSX.Element {
  const parts = createMemo(() =>
    props.markers
      .flatMap((marker) => partInFrame(marker, props.frame) ?? [])
      .filter(({ duration }) => duration >= props.frame.duration * NARROWEST_SHARE),
  );
  // The deepest of all the frames, so that the lane does not jump.
  const rows = createMemo(() => props.markers.reduce((most, { depth }) => Math.max(most, depth + 1), 1));
  const share = (time: number): string => `${(100 * time) / props.frame.duration}%`;
  const label = ({ name, duration }: Marker): string => `${name} ${duration.toFixed(1)}`;

  return (
    <>
      <span>{props.name}</span>
      <ul style={{ "--rows": rows() }} aria-label={props.name}>
        <For each={parts()} keyed={false}>
          {(part) => (
            <li
              title={label(part())}
              style={{
                left: share(part().start - props.frame.start),
                width: share(part().duration),
                "--depth": part().depth,
                "--hue": hueOf(part().name),
              }}
            >
              {label(part())}
            </li>
          )}
        </For>
      </ul>
    </>
  );
}

/** One frame from left to right, with a lane for each thread and children under their parents. */
export function Timeline(props: { frame: Frame; threads: Recording["threads"] }): JSX.Element {
  return (
    <div class="pd-profiler-timeline" dir="ltr">
      <For each={props.threads} keyed={false}>
        {(thread) => <Lane name={thread().name} markers={thread().markers} frame={props.frame} />}
      </For>
    </div>
  );
}
