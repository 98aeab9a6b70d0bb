declare module "virtual:widget-examples" {
  import type { Component } from "solid-js";

  /** The first example of each page in docs/widgets, by the page's name. */
  const examples: Record<string, () => Promise<{ default: Component }>>;
  export default examples;
}
