import type { JSX } from "@solidjs/web";
import { onCleanup } from "solid-js";
import { useEngine, useLayer } from "../../../src/engine/context.ts";
import { Text, type TextProps } from "../label/text.tsx";
import { tipOf } from "./tip.ts";

/** Shows the focused widget's `tooltip` in a fixed place, instead of beside it, and its children otherwise. */
export function TipsZone(props: TextProps): JSX.Element {
  useEngine("<TipsZone>");
  const layer = useLayer();
  const [count, setCount] = layer.tipsZoneCount;
  setCount(count() + 1);
  onCleanup(() => setCount(count() - 1));
  return (
    <Text kind="tips-zone" of={props} class="pd-fill" defaultAlign="center">
      {tipOf(layer)?.text ?? props.children}
    </Text>
  );
}
