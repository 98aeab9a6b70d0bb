import { useLanguage } from "../i18n/translate.ts";
import type { Action } from "./action.ts";

/** Reads `left` and `right` as a step back (-1) or on (1) in reading order, and any other action as 0. */
export function useSidewaysStep(): (action: Action) => number {
  const language = useLanguage();
  return (action) =>
    (action === "left" ? -1 : action === "right" ? 1 : 0) * (language().direction === "rtl" ? -1 : 1);
}
