import type { JSX } from "@solidjs/web";
import type { Session } from "../../../src/online/network-monitor.ts";

/** What `<NetworkInspector>` takes. */
export interface NetworkInspectorProps {
  /** The session to look into, such as `room.session`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- whatever its events, state and player data are
  session: Session<any, any, any>;
  /** Added to the panel's classes. */
  class?: string;
  /** The panel's own style, for instance to move it from the top corner. */
  style?: JSX.CSSProperties;
}
