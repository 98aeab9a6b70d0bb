import { useEngine } from "../../src/engine/context.ts";
import type { Engine } from "../../src/engine/engine-types.ts";
import { makeScreenStack, type DialogOptions, type ScreenStack } from "../../src/stack/stack.ts";
import { Alert, Confirm, Prompt, type PromptOptions, type QuestionOptions } from "./questions.tsx";

/** Opens and closes screens, dialogs and toasts, and asks the player ready-made questions. */
export interface Stack extends ScreenStack {
  /** Resolves with true only if the player agrees. */
  confirm(text: string, options?: QuestionOptions & DialogOptions): Promise<boolean>;
  /** Resolves once the player has read the text. */
  alert(text: string, options?: Omit<QuestionOptions, "cancelText"> & DialogOptions): Promise<void>;
  /** Resolves with what the player typed, or undefined if they cancel. */
  prompt(text: string, options?: PromptOptions & DialogOptions): Promise<string | undefined>;
}

/**
 * The stack of the `<Paddock>` above.
 * @example const stack = useStack(); stack.push(Options, { tab: "controls" });
 */
export const useStack = (): Stack => makeStack(useEngine("useStack()"));

export function makeStack({ layers, messages }: Engine): Stack {
  const stack = makeScreenStack(layers, messages);
  return {
    ...stack,
    confirm: async (text, options) => (await stack.dialog(Confirm, { ...options, text }, options)) ?? false,
    alert: (text, options) => stack.dialog(Alert, { ...options, text }, options),
    prompt: (text, options) => stack.dialog(Prompt, { ...options, text }, options),
  };
}
