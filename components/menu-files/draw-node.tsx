import type { JSX } from "@solidjs/web";
import { createComponent, createMemo, Repeat, Show, untrack, type Accessor, type Component } from "solid-js";
import type { MenuNode } from "../../src/formats/menu.ts";
import type { BoundProps, MenuBinding } from "./bindings.ts";
import { resolveValue, type Resolvers } from "./resolve-value.ts";
import { widgetNamed } from "./widget-named.ts";

export interface Drawing extends Resolvers {
  binding(id: string): MenuBinding | undefined;
  /** Nodes that are drawn only if they are bound. */
  templates: ReadonlySet<MenuNode>;
}

type Props = Record<string, unknown>;

export function drawNode(node: MenuNode, drawing: Drawing): JSX.Element {
  const { id } = node.props;
  if (typeof id !== "string") return createComponent(widgetNamed(node.widget), widgetProps(node, drawing));
  const unbound = drawing.templates.has(node) ? null : undefined;
  const binding = createMemo(() => {
    const bound = drawing.binding(id);
    return bound === undefined ? unbound : bound;
  });
  return drawBound(node, drawing, binding);
}

/** The widget is made anew only when this changes, so a new value leaves its focus and state alone. */
function shapeOf(binding: MenuBinding | undefined): string | null {
  if (binding === null) return null;
  if (typeof binding === "function") return "component";
  return Array.isArray(binding) ? "list" : JSON.stringify(Object.keys(binding ?? {}));
}

function drawBound(
  node: MenuNode,
  drawing: Drawing,
  binding: Accessor<MenuBinding | undefined>,
): JSX.Element {
  const entries = (): readonly BoundProps[] => {
    const bound = binding();
    return Array.isArray(bound) ? bound : [];
  };
  const drawEntry = (index: number): JSX.Element => {
    const copy = { ...node, props: { ...node.props, id: `${node.props.id}-${index}` } };
    return drawBound(copy, drawing, () => entries()[index] ?? null);
  };
  return (
    <Show when={shapeOf(binding())} keyed>
      {(shape) => {
        if (shape === "list") return <Repeat count={entries().length}>{drawEntry}</Repeat>;
        // An inline function is a new one each time that `bind` is read; the first is kept.
        if (shape === "component")
          return createComponent(untrack(binding) as Component, widgetProps(node, drawing));
        const names = JSON.parse(shape) as string[];
        const bound = new Map(
          names.map((name) => [name, createMemo(() => (binding() as Props | null)?.[name])]),
        );
        return createComponent(widgetNamed(node.widget), widgetProps(node, drawing, bound));
      }}
    </Show>
  );
}

function widgetProps(node: MenuNode, drawing: Drawing, bound = new Map<string, Accessor<unknown>>()): Props {
  const fromFile = (name: string): unknown => {
    const value = node.props[name];
    if (value !== undefined)
      return resolveValue(value, drawing, bound.get("control")?.() as BoundProps["control"]);
    if (name !== "children" || node.children.length === 0) return undefined;
    return untrack(() => node.children.map((child) => drawNode(child, drawing)));
  };
  const names = new Set([...Object.keys(node.props), ...bound.keys()]);
  if (node.children.length > 0) names.add("children");
  names.delete("control");

  const props: Props = {};
  for (const name of names) {
    const get = (): unknown => {
      const given = bound.get(name)?.();
      return given === undefined ? fromFile(name) : given;
    };
    Object.defineProperty(props, name, { get, enumerable: true, configurable: true });
  }
  return props;
}
