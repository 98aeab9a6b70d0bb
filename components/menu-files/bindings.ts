import type { JSX } from "@solidjs/web";
import type { SpeedDreamsControl } from "./speed-dreams/speed-dreams-style.ts";

/* eslint-disable @typescript-eslint/no-explicit-any -- which widget an id names is known only once the file is read */

/** Props for a widget of a menu file. They win over what the file says. */
export interface BoundProps {
  /** For a button. */
  onPress?(player: number): void;
  /** For a widget with a value. */
  onChange?(value: any, player: number): void;
  /** Replaces its text or its contents. */
  children?: JSX.Element;
  /** Changes to a Speed Dreams control, such as the `y` that a template leaves open. */
  control?: SpeedDreamsControl;
  /** Any other prop of the widget. */
  [prop: string]: unknown;
}

/**
 * What to do with one id: add props, draw it once for each entry of a list, leave it out (`null`), or draw a
 * component in its place, which gets the file's props.
 */
export type MenuBinding = BoundProps | readonly BoundProps[] | ((props: any) => JSX.Element) | null;
