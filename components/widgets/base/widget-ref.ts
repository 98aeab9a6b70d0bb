import { applyRef, className, setAttribute, style } from "@solidjs/web";
import { createRenderEffect } from "solid-js";
import { widgetAttributes, type AttributeOptions, type ControlProps } from "./widget.ts";

type Attributes = Record<string, never>;

export interface RootOptions extends AttributeOptions {
  /** What screen readers call it if it is given no `aria-label`. */
  name?: string;
  /** Laid over the shared ones. `ref` and event handlers are read once. */
  attributes?: object;
}

/**
 * The `ref` of a widget's root element. It does what spreading `widgetAttributes` does, without the 2.5 kB of Solid
 * that one JSX spread adds to a page.
 */
export function widgetRef(
  kind: string,
  props: ControlProps,
  readOptions: () => RootOptions = () => ({}),
): (element: HTMLElement) => void {
  let element: HTMLElement | undefined;
  let latest: Attributes = {};

  function attributes(): object {
    const options = readOptions();
    return {
      ...widgetAttributes(kind, props, options),
      "aria-label": props["aria-label"] ?? options.name,
      ...options.attributes,
    };
  }

  function write(node: HTMLElement, before: Attributes): void {
    for (const name in { ...before, ...latest }) {
      const [value, old] = [latest[name]!, before[name]];
      if (name === "class") className(node, value, old);
      else if (name === "style") style(node, value, old);
      else if (value !== old && !/^(ref$|on[A-Z])/.test(name)) setAttribute(node, name, value);
    }
  }

  createRenderEffect(attributes, (next) => {
    const before = latest;
    latest = next as Attributes;
    if (!element) return;
    write(element, before);
    // While Solid holds an update back, the element comes before its first attributes.
    if (Object.keys(before).length === 0) attach(element);
  });

  function attach(node: HTMLElement): void {
    for (const [name, value] of Object.entries<(argument: unknown) => void>(latest)) {
      if (name === "ref") applyRef([value], node);
      else if (/^on[A-Z]/.test(name)) node.addEventListener(name.slice(2).toLowerCase(), value);
    }
  }

  return (node) => {
    element = node;
    write(node, {});
    attach(node);
  };
}
