import { createSignal } from "solid-js";

/** What a toast is about. They are listed from the most urgent to the least. */
export type MessageKind = "error" | "achievement" | "friend" | "generic" | "progress";

/** Progress can last long, so everything else may interrupt it. */
const BY_URGENCY: MessageKind[] = ["error", "achievement", "friend", "generic", "progress"];
const DEFAULT_DURATION = 4000;

/** How `stack.message()` shows a toast. */
export interface MessageOptions {
  /** Gives its colour and its urgency; "generic" by default. */
  kind?: MessageKind;
  /** Milliseconds on screen: 4,000 by default, and for progress until it reaches 1. */
  duration?: number;
  /** From 0 to 1. */
  progress?: number;
}

/** A toast that is showing or waiting. */
export interface MessageHandle {
  /** Changes its text or its progress. A progress of 1 removes it. */
  update(change: { text?: string; progress?: number }): void;
  /** Removes it. */
  dismiss(): void;
}

export interface Toast {
  kind: MessageKind;
  duration: number;
  content(): { text: string; progress?: number };
}

export interface ToastQueue {
  current(): Toast | undefined;
  add(text: string, options?: MessageOptions): MessageHandle;
  dispose(): void;
}

const isComplete = (progress = 0): boolean => progress >= 1;

/** Shows one toast at a time. A more urgent one interrupts, and the interrupted one shows again afterwards. */
export function createToastQueue(): ToastQueue {
  let toasts: Toast[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isDisposed = false;
  const [current, setCurrent] = createSignal<Toast | undefined>(undefined, { ownedWrite: true });

  function show(next: Toast[]): void {
    const [before] = toasts;
    toasts = isDisposed ? [] : next.sort((a, b) => BY_URGENCY.indexOf(a.kind) - BY_URGENCY.indexOf(b.kind));
    const [first] = toasts;
    if (first === before) return;
    setCurrent(first);
    clearTimeout(timer);
    if (first && first.duration < Infinity) timer = setTimeout(remove, first.duration, first);
  }

  const remove = (toast: Toast): void => show(toasts.filter((other) => other !== toast));

  return {
    current,
    add(text, { kind = "generic", duration, progress = kind === "progress" ? 0 : undefined } = {}) {
      const [content, setContent] = createSignal({ text, progress }, { ownedWrite: true });
      const isUnderWay = kind === "progress" && !isComplete(progress);
      const toast = { kind, duration: duration ?? (isUnderWay ? Infinity : DEFAULT_DURATION), content };
      show([...toasts, toast]);
      return {
        dismiss: () => remove(toast),
        update(change) {
          setContent((before) => ({ ...before, ...change }));
          if (isComplete(change.progress)) remove(toast);
        },
      };
    },
    dispose() {
      isDisposed = true;
      show([]);
    },
  };
}
