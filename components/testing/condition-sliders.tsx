import type { JSX } from "@solidjs/web";
import { For } from "solid-js";
import { DEFAULT_DELAY, type LinkConditions } from "../../src/testing/lobby/index.ts";

const milliseconds = (value: number): string => `${value} ms`;

const sliders = [
  { name: "delay", label: "Delay", max: 300, step: 5, show: milliseconds },
  { name: "jitter", label: "Jitter", max: 200, step: 5, show: milliseconds },
  {
    name: "loss",
    label: "Loss",
    max: 0.5,
    step: 0.01,
    show: (share: number) => `${Math.round(100 * share)}%`,
  },
  {
    name: "burst",
    label: "Bursts",
    max: 500,
    step: 10,
    show: (time: number) => (time ? milliseconds(time) : "off"),
  },
] as const;

export function ConditionSliders(props: {
  value: LinkConditions;
  onChange: (change: LinkConditions) => void;
}): JSX.Element {
  return (
    <For each={sliders}>
      {({ name, label, max, step, show }) => {
        const value = () => props.value[name] ?? (name === "delay" ? DEFAULT_DELAY : 0);
        return (
          <label>
            {label}
            <input
              type="range"
              aria-label={label}
              aria-valuetext={show(value())}
              max={max}
              step={step}
              value={value()}
              onInput={(event) => props.onChange({ [name]: event.currentTarget.valueAsNumber })}
            />
            <span>{show(value())}</span>
          </label>
        );
      }}
    </For>
  );
}
