import type { Layer } from "../../../src/stack/layer.ts";

export interface Tip {
  text: string;
  element: HTMLElement;
}

/** The tooltip of the widget or item that has the focus of the layer's owner. Reactive. */
export function tipOf({ scope }: Layer): Tip | undefined {
  const target = scope.focusOf(scope.owner);
  const part = target?.partOf?.(scope.owner);
  const text = part?.tooltip ?? target?.tooltip();
  const element = (part?.tooltip && part.element) || target?.element;
  return text && element ? { text, element } : undefined;
}
