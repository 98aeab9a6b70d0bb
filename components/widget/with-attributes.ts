import { className, setAttribute, style } from "@solidjs/web";
import { createRenderEffect } from "solid-js";

type Attributes = Record<string, never>;

/**
 * A `ref` that does what `{...attributes()}` does. The widgets that every page has use it, because one JSX
 * spread adds 2.5 kB of Solid to a page. `ref` and event handlers are read once.
 */
export function withAttributes(attributes: () => object): (element: HTMLElement) => void {
  let element: HTMLElement | undefined;
  let latest: Attributes = {};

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
      if (name === "ref") for (const ref of [value].flat()) ref?.(node);
      else if (/^on[A-Z]/.test(name)) node.addEventListener(name.slice(2).toLowerCase(), value);
    }
  }

  return (node) => {
    element = node;
    write(node, {});
    attach(node);
  };
}
