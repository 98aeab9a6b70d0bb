import { onCleanup } from "solid-js";
import type { Outcome } from "solid-paddock";
import type { RaceEvent } from "./race/types.ts";

type Note = readonly [from: number, to: number, seconds: number];

// prettier-ignore
const tunes: Record<RaceEvent["kind"] | Outcome, Note[]> = {
  moved: [[660, 620, 0.03]],
  pressed: [[660, 990, 0.07]],
  changed: [[830, 830, 0.04]],
  refused: [[160, 130, 0.1]],
  back: [[560, 370, 0.08]],
  count: [[440, 440, 0.2]],
  go: [[880, 880, 0.5]],
  boost: [[180, 900, 0.35]],
  item: [[784, 784, 0.07], [1175, 1175, 0.12]],
  launch: [[700, 200, 0.2]],
  hit: [[300, 50, 0.45]],
  lap: [[659, 659, 0.12], [880, 880, 0.25]],
  finish: [[523, 523, 0.14], [659, 659, 0.14], [784, 784, 0.14], [1047, 1047, 0.6]],
};

export interface Sound {
  play(tune: keyof typeof tunes): void;
  /** The engine's note follows the speed, and dies away when the calls stop. */
  rev(speed: number): void;
}

/** `loudness` runs from 0, silent, to 1. */
export function createSound(loudness: () => number): Sound {
  let context: AudioContext | undefined;
  let engine: ReturnType<typeof voice> | undefined;

  // Browsers allow sound only after a key press or a tap.
  const open = (): AudioContext | undefined =>
    loudness() > 0 && navigator.userActivation.hasBeenActive ? (context ??= new AudioContext()) : undefined;

  function voice(audio: AudioContext, type: OscillatorType): { source: OscillatorNode; volume: AudioParam } {
    const [source, amplifier] = [new OscillatorNode(audio, { type }), new GainNode(audio, { gain: 0 })];
    source.connect(amplifier).connect(audio.destination);
    source.start();
    return { source, volume: amplifier.gain };
  }

  onCleanup(() => void context?.close());

  return {
    play(tune) {
      const audio = open();
      if (!audio) return;
      // Safari wakes its audio only from within a press.
      if (audio.state === "suspended") void audio.resume();
      const { source, volume } = voice(audio, "triangle");
      let time = audio.currentTime;
      for (const [from, to, seconds] of tunes[tune]) {
        source.frequency.setValueAtTime(from, time).exponentialRampToValueAtTime(to, time + seconds);
        volume.setValueAtTime(0.25 * loudness(), time).linearRampToValueAtTime(0, time + seconds);
        time += seconds;
      }
      source.stop(time);
    },
    rev(speed) {
      const audio = open();
      if (!audio) return;
      const now = audio.currentTime;
      const engineStopsAt = now + 0.2;
      engine ??= voice(audio, "sawtooth");
      engine.source.frequency.setTargetAtTime(42 + Math.abs(speed) * 0.16, now, 0.03);
      engine.volume
        .cancelScheduledValues(now)
        .setTargetAtTime(0.03 * loudness(), now, 0.05)
        .setTargetAtTime(0, engineStopsAt, 0.05);
    },
  };
}
