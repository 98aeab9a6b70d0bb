import type { JSX } from "@solidjs/web";
import type { SpeedDreamsControl } from "./speed-dreams/speed-dreams-style.ts";

/* eslint-disable @typescript-eslint/no-explicit-any -- which widget an id names is known only once the file is read */

/** Props for a widget of a menu file. They win over what the file says. */
export interface BoundProps {
  onPress?(player: number): void;
  onChange?(value: any, player: number): void;
  children?: JSX.Element;
  /** Changes to a Speed Dreams control, such as the `y` that a template leaves open. */
  control?: SpeedDreamsControl;
  [prop: string]: unknown;
}

/**
 * What to do with one id: add props, draw it once for each entry of a list, leave it out (`null`), or draw a
 * component in its place, which gets the file's props.
 */
export type MenuBinding = BoundProps | readonly BoundProps[] | ((props: any) => JSX.Element) | null;
