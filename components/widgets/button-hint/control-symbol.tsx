import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import type { Device } from "../../../src/input/device.ts";
import { familyOf } from "../../../src/input/family.ts";
import { useControlName } from "./control-name.ts";
import { drawingOf, shapeOf } from "./drawings.ts";
import "./control-symbol.css";

/** A key or a button, as it looks on a device. */
export function ControlSymbol(props: { control: string; device: Device }): JSX.Element {
  const nameOf = useControlName();
  const family = (): ReturnType<typeof familyOf> => familyOf(props.device);
  const name = (): string => nameOf(props.control, props.device);

  return (
    <kbd
      class="pd-key"
      data-family={family()}
      data-control={props.control}
      data-shape={shapeOf(props.control, family())}
    >
      <Show when={drawingOf(props.control, family())} fallback={name()}>
        {(drawing) => (
          <>
            <svg
              viewBox="0 0 24 24"
              aria-hidden="true"
              style={{ rotate: `${(drawing().turns ?? 0) * 90}deg` }}
            >
              <path d={drawing().lines} fill="none" stroke="currentColor" />
              <path d={drawing().filled} fill="currentColor" />
            </svg>
            <span class="pd-key-letter" data-letter={drawing().letter} aria-hidden="true" />
            <span class="pd-key-name">{name()}</span>
          </>
        )}
      </Show>
    </kbd>
  );
}
