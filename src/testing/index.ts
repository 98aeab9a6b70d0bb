export { joinGamepads } from "./join-gamepads.ts";
export { findUnreachable } from "./reachability.ts";
export {
  connectGamepad,
  plugInGamepad,
  unplugGamepads,
  type GamepadButtonName,
  type VirtualGamepad,
  type VirtualGamepadOptions,
} from "./virtual-gamepad.ts";
