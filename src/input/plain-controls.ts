import type { Action } from "./action.ts";

/** What takes typed keys. */
export const FIELD =
  "textarea,select,[contenteditable]:not([contenteditable=false]),input:not([type=checkbox],[type=radio],[type=button],[type=submit])";
/** Fields in which Up and Down move the caret or change the value. */
const USES_UP_AND_DOWN =
  "textarea,select,[contenteditable],input:is([list],[type=number],[type=range],[type^=date],[type=time],[type=month],[type=week])";
const PLAIN_CONTROL =
  ":is(a[href],button,summary,select,input,textarea,[contenteditable]):not([data-widget],[data-widget=text-box] *)";

/** The keys that lead out of a field, and what they do there if the bindings give them no action. */
export const FIELD_EXITS: Partial<Record<string, Action>> = {
  Enter: "select",
  Escape: "back",
  ArrowUp: "up",
  ArrowDown: "down",
};

/** Whether the browser should act on a key: it edits a field, or presses a control that is no widget. */
export function isLeftToBrowser(target: Element | undefined, key: string): boolean {
  if (!target) return false;
  if (target.matches(FIELD) && !FIELD_EXITS[key]) return true;
  if (key.startsWith("Arrow")) return target.matches(`${USES_UP_AND_DOWN},input[type=radio]`);
  return (key === "Enter" || key === " ") && target.matches(PLAIN_CONTROL);
}
