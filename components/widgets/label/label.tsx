import type { JSX } from "@solidjs/web";
import { Text, type TextProps } from "./text.tsx";

/** The props of `<Label>`. */
export interface LabelProps extends TextProps {
  /** In the skin's bright colour. */
  bright?: boolean;
}

/** A line or a paragraph of text. */
export function Label(props: LabelProps): JSX.Element {
  return (
    <Text kind="label" of={props} class={props.bright ? "pd-bright" : undefined}>
      {props.children}
    </Text>
  );
}

/** The props of `<Header>`. */
export interface HeaderProps extends TextProps {
  /** "large" by default. */
  size?: "large" | "small" | "tiny";
  /** The heading's rank for screen readers: 1 for a large header, and 2 for the others, by default. */
  level?: number;
}

/** A heading. */
export function Header(props: HeaderProps): JSX.Element {
  const size = (): string => props.size ?? "large";
  return (
    <Text
      kind="header"
      of={props}
      class={`pd-${size()}`}
      attributes={{ role: "heading", "aria-level": props.level ?? (size() === "large" ? 1 : 2) }}
    >
      {props.children}
    </Text>
  );
}
