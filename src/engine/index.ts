export type { FocusBehaviour, Neighbours, Outcome, TextEntry } from "../focus/target.ts";
export type { Action, Direction } from "../input/action.ts";
export type { BindingTable } from "../input/binding-tables.ts";
export type { Bindings } from "../input/bindings.ts";
export type { BindingSet, Device, Rumble } from "../input/device.ts";
export { familyOf, type DeviceFamily } from "../input/family.ts";
export type { Joining, LocalPlayer } from "../input/seats.ts";
export type { BackGuard } from "../stack/layer.ts";
export type { GameState } from "../stack/layers.ts";
export type {
  DialogOptions,
  DialogProps,
  OpenDialog,
  OpenScreen,
  PropsArgument,
  QueueOptions,
  ScreenStack,
} from "../stack/stack.ts";
export type { MessageHandle, MessageKind, MessageOptions } from "../stack/toast-queue.ts";
export { createStored, type KeyValueStorage, type StoredOptions } from "../storage/stored.ts";
export type { EngineOptions } from "./engine-types.ts";
export type { ExternalPad, ExternalPadOptions } from "./external-pad.ts";
export type { Feedback } from "./feedback.ts";
export { createFocusable, type Focusable, type FocusProps } from "./focusable.ts";
export {
  useAction,
  useBindings,
  useFeedback,
  useIsActive,
  useJoining,
  usePlayers,
  type ActionOptions,
} from "./hooks.ts";
export { useIdle } from "./idle.ts";
export type { Players } from "./players.ts";
