import { createControllable, type ValueProps } from "../../../src/reactive/controllable.ts";
import { clamp, withoutDrift } from "../base/numbers.ts";

export interface SpinnerOptions extends ValueProps<number> {
  /** 0 by default. */
  min?: number;
  /** 99 by default, or the last of the `labels`. */
  max?: number;
  /** How far one press moves: 1 by default. */
  step?: number;
  /** Goes from the maximum on to the minimum, and back. */
  wrapAround?: boolean;
  /** A name for each value, from the minimum up. */
  labels?: readonly string[];
  /** What to show, with `%i` where the value goes. */
  text?: string;
}

export interface SpinnerState {
  /** Always between `min` and `max`. */
  value(): number;
  min(): number;
  max(): number;
  text(): string;
  set(value: number, player?: number): void;
  /** Moves by a number of steps, up or down. */
  move(steps: number, player?: number): void;
}

/**
 * A spinner's state, without the widget. Options are read as props are, so getters make them reactive.
 * @example const laps = createSpinner({ min: 1, max: 9, wrapAround: true }); laps.move(-1); // 9
 */
export function createSpinner(options: SpinnerOptions = {}): SpinnerState {
  const min = (): number => options.min ?? 0;

  function max(): number {
    const highest = options.max ?? (options.labels ? min() + Math.max(0, options.labels.length - 1) : 99);
    if (!(min() <= highest)) throw new RangeError(`A spinner has min ${min()} above max ${highest}`);
    return highest;
  }

  const inRange = (value: number): number => (Number.isNaN(value) ? min() : clamp(value, min(), max()));
  const [given, change] = createControllable(options, min);
  const value = (): number => inRange(given());
  const set: SpinnerState["set"] = (next, player = 0) => change(inRange(next), player);

  return {
    value,
    min,
    max,
    set,
    text: () => options.labels?.[value() - min()] ?? (options.text ?? "%i").replaceAll("%i", String(value())),
    move(steps, player) {
      const [end, otherEnd] = steps > 0 ? [max(), min()] : [min(), max()];
      let next = value();
      for (let left = Math.abs(steps); left > 0; left--) {
        const stepped = withoutDrift(next + Math.sign(steps) * (options.step ?? 1));
        next = next === end && options.wrapAround ? otherEnd : inRange(stepped);
      }
      set(next, player);
    },
  };
}
