export { Dialog, type DialogFrameProps } from "./dialog.tsx";
export { mountPaddock, type MountedPaddock, type MountOptions } from "./mount-paddock.tsx";
export { Paddock, type PaddockProps } from "./paddock.tsx";
export type { PromptOptions, QuestionOptions } from "./questions.tsx";
export { Screen, type ScreenProps } from "./screen.tsx";
export { useStack, type Stack } from "./use-stack.ts";
