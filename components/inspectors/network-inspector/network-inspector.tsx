import type { JSX } from "@solidjs/web";
import { createSignal, Show, type Component } from "solid-js";
import type { NetworkInspectorProps } from "./inspector-props.ts";

/**
 * Shows a session's links over time, its bytes by event name, and its state, with switches that add lag and
 * loss. Its code is fetched when it is first drawn.
 *
 * @example
 * <Show when={isDebugging()}><NetworkInspector session={room.session} /></Show>
 */
export function NetworkInspector(props: NetworkInspectorProps): JSX.Element {
  // Not `lazy`, which would hold back the update that shows the inspector, and the game's changes with it.
  const [loaded, setLoaded] = createSignal<{ InspectorPanel: Component<NetworkInspectorProps> }>();
  void import("./inspector-panel.tsx").then(({ InspectorPanel }) => setLoaded({ InspectorPanel }));
  return (
    <Show when={loaded()} keyed>
      {({ InspectorPanel }) => <InspectorPanel {...props} />}
    </Show>
  );
}
