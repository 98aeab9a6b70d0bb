import { createCell } from "../reactive/cell.ts";

/** From the most urgent to the least. Progress can last long, so everything else may interrupt it. */
const kinds = ["error", "achievement", "friend", "generic", "progress"] as const;
const DEFAULT_DURATION = 4000;

export type MessageKind = (typeof kinds)[number];

export interface MessageOptions {
  kind?: MessageKind;
  /** Milliseconds on screen: 4,000 by default, and for progress until it reaches 1. */
  duration?: number;
  /** From 0 to 1. */
  progress?: number;
}

export interface MessageHandle {
  update(change: { text?: string; progress?: number }): void;
  dismiss(): void;
}

export interface Message {
  kind: MessageKind;
  content(): { text: string; progress?: number };
}

export interface MessageQueue {
  current(): Message | undefined;
  add(text: string, options?: MessageOptions): MessageHandle;
  dispose(): void;
}

const isComplete = (progress = 0): boolean => progress >= 1;

/** Shows one message at a time. A more urgent one interrupts, and the interrupted one shows again afterwards. */
export function createMessageQueue(): MessageQueue {
  type Entry = Message & { duration: number };
  let entries: Entry[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isDisposed = false;
  const [current, setCurrent] = createCell<Entry | undefined>(undefined);

  function show(next: Entry[]): void {
    entries = isDisposed ? [] : next.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
    const [first] = entries;
    if (first === current()) return;
    setCurrent(first);
    clearTimeout(timer);
    if (first && first.duration < Infinity) timer = setTimeout(remove, first.duration, first);
  }

  const remove = (entry: Entry): void => show(entries.filter((other) => other !== entry));

  return {
    current,
    add(text, { kind = "generic", duration, progress = kind === "progress" ? 0 : undefined } = {}) {
      const [content, setContent] = createCell({ text, progress });
      const isUnderWay = kind === "progress" && !isComplete(progress);
      const entry = { kind, duration: duration ?? (isUnderWay ? Infinity : DEFAULT_DURATION), content };
      show([...entries, entry]);
      return {
        dismiss: () => remove(entry),
        update(change) {
          setContent({ ...content(), ...change });
          if (isComplete(change.progress)) remove(entry);
        },
      };
    },
    dispose() {
      isDisposed = true;
      show([]);
    },
  };
}
