export { Dialog, type DialogFrameProps } from "./dialog.tsx";
export { Paddock, type PaddockProps } from "./paddock.tsx";
export { useStack, type Stack } from "./use-stack.ts";
export { Screen, type ScreenProps } from "./screen.tsx";
