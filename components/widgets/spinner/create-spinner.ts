import { createControllable, type ValueProps } from "../../../src/reactive/controllable.ts";
import { clamp, withoutDrift } from "../base/numbers.ts";

/** The options of `createSpinner`, which `<Spinner>` and `<Gauge>` take as props. */
export interface SpinnerOptions extends ValueProps<number> {
  /** The least value: 0 by default. One above `max` is an error. */
  min?: number;
  /** The greatest value: 99 by default, or the last of the `labels`. */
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

/** What `createSpinner` returns. */
export interface SpinnerState {
  /** Always between `min` and `max`. */
  value(): number;
  /** The least value. */
  min(): number;
  /** The greatest value. */
  max(): number;
  /** The value as a spinner shows it, after `labels` and `text`. */
  text(): string;
  /** Goes to a value, or to the nearest in range. Returns false if that changes nothing. */
  set(value: number, player?: number): boolean;
  /** Moves by a number of steps, up or down. Returns false if that changes nothing. */
  move(steps: number, player?: number): boolean;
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
  const set: SpinnerState["set"] = (next, player = 0) => {
    const isChange = inRange(next) !== value();
    change(inRange(next), player);
    return isChange;
  };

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
      return set(next, player);
    },
  };
}
