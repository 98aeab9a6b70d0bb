import { createSignal } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { whileActive } from "../../../src/engine/hooks.ts";
import type { Input, Interceptor } from "../../../src/input/input.ts";
import { UNTOUCHED, type PadState } from "../../../src/input/pad-controls.ts";
import { advance, findSource, snapshot, STEPS, type Lesson } from "./lesson.ts";

export type TeachingState = { state: "choosing" } | { state: "teaching" | "finished"; lesson: Lesson };

export interface Teaching {
  current(): TeachingState;
  skip(): void;
  /** Stores what has been taught so far. */
  finish(): void;
  restart(): void;
}

const isUnmapped = (reading: Gamepad | undefined): reading is Gamepad =>
  reading !== undefined && reading.mapping !== "standard";

export const unmappedPads = (input: Input): Gamepad[] =>
  [...input.pads.values()].map(({ reading }) => reading).filter(isUnmapped);

/** Runs lessons while the calling screen is on top. The gamepad works no menu meanwhile. */
export function createTeaching(): Teaching {
  const { input, padLayouts } = useEngine("<GamepadSetup>");
  const [current, setCurrent] = createSignal<TeachingState>({ state: "choosing" });
  let before = new Map<number, PadState>();

  function finish(lesson: Lesson): void {
    padLayouts.save(lesson.id, lesson.layout);
    setCurrent({ state: "finished", lesson });
  }

  function choose(pad: Gamepad): void {
    // A browser shows a gamepad only from its first press, so one that is new may already be pressing.
    const source = findSource(before.get(pad.index) ?? UNTOUCHED, { buttons: pad.buttons, axes: [] });
    if (!source) return;
    const lesson: Lesson = { id: pad.id, slot: pad.index, step: 0, layout: {}, phase: "releasing", source };
    setCurrent({ state: "teaching", lesson });
  }

  function teach(lesson: Lesson, pads: Gamepad[], time: number): void {
    const pad = pads.find(({ id, index }) => id === lesson.id && index === lesson.slot);
    if (!pad) return void setCurrent({ state: "choosing" });
    if (lesson.phase === "asking" && lesson.step >= STEPS.length) return finish(lesson);
    const next = advance(lesson, pad, time);
    if (next !== lesson) setCurrent({ state: "teaching", lesson: next });
  }

  const rememberPads = (): unknown =>
    (before = new Map(unmappedPads(input).map((pad) => [pad.index, snapshot(pad)])));
  const keepPress: Interceptor = (device) =>
    current().state !== "finished" && isUnmapped(input.pads.get(device)?.reading);

  whileActive(() => {
    let request = requestAnimationFrame(function look(time) {
      request = requestAnimationFrame(look);
      const now = current();
      if (now.state === "choosing") unmappedPads(input).forEach(choose);
      else if (now.state === "teaching") teach(now.lesson, unmappedPads(input), time);
      rememberPads();
    });
    rememberPads();
    input.interceptors.add(keepPress);
    return () => {
      cancelAnimationFrame(request);
      input.interceptors.delete(keepPress);
    };
  });

  return {
    current,
    skip: () =>
      setCurrent((now) =>
        now.state === "teaching" ? { ...now, lesson: { ...now.lesson, step: now.lesson.step + 1 } } : now,
      ),
    finish() {
      const now = current();
      if (now.state === "teaching") finish(now.lesson);
    },
    restart() {
      rememberPads();
      setCurrent({ state: "choosing" });
    },
  };
}
