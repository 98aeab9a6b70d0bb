import { createContext } from "solid-js";
import type { PressProps } from "../button/pressable.ts";

/** What a ribbon makes of a button inside it. */
export interface RibbonItem {
  attributes(): object;
  /** The players on the item, and those who have it selected. */
  focusedBy(): readonly number[];
  markedBy(): readonly number[];
}

export const RibbonItemContext = createContext<((props: PressProps) => RibbonItem) | null>(null);
