import { createCell } from "./cell.ts";

export interface ValueProps<T> {
  /** Makes the widget controlled: it shows this value, and only asks for changes through `onChange`. */
  value?: T;
  /** The first value of an uncontrolled widget. */
  defaultValue?: T;
  onChange?: (value: T, player: number) => void;
}

export function createControllable<T>(
  props: ValueProps<T>,
  fallback: () => T,
): readonly [value: () => T, change: (value: T, player: number) => void] {
  const [own, setOwn] = createCell<T | undefined>(undefined);
  const value = (): T => props.value ?? own() ?? props.defaultValue ?? fallback();
  return [
    value,
    (next, player) => {
      if (next === value()) return;
      setOwn(next);
      props.onChange?.(next, player);
    },
  ];
}
