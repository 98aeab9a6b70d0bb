import { untrack } from "solid-js";
import { createCell } from "./cell.ts";

/** The props of every widget that has a value. */
export interface ValueProps<T> {
  /** Makes the widget controlled: it shows this value, and only asks for changes through `onChange`. */
  value?: T;
  /** The first value of a widget that keeps its own. It is read once, when the widget appears. */
  defaultValue?: T;
  /** A player changed the value. */
  onChange?: (value: T, player: number) => void;
}

/**
 * A widget's value, and the function that changes it for a player. It follows `value` if that is given. Otherwise it
 * keeps its own, which starts as `defaultValue`, or else is what `fallback` gives.
 * @example const [isOn, change] = createControllable(props, () => false);
 */
export function createControllable<T>(
  props: ValueProps<T>,
  fallback: () => T,
): readonly [value: () => T, change: (value: T, player: number) => void] {
  // A cell, since `createSpinner` promises that `value()` is right as soon as `move()` returns.
  const [own, setOwn] = createCell(untrack(() => props.defaultValue));
  const value = (): T => props.value ?? own() ?? fallback();
  return [
    value,
    (next, player) => {
      if (next === value()) return;
      setOwn(next);
      props.onChange?.(next, player);
    },
  ];
}
