import type { JSX } from "@solidjs/web";
import { For } from "solid-js";
import type { Translate } from "../../../src/i18n/translate.ts";
import type { GridBadge } from "./grid-props.ts";

type BuiltIn = Extract<GridBadge, string>;

/** Strokes in a box of 16 by 16. */
const STROKES: Record<BuiltIn, string> = {
  locked: "M4.5 8h7v4.5h-7zM5 10.2h6M5.8 8V5.7a2.2 2.2 0 0 1 4.4 0V8",
  ok: "M4 8.5l3 3 5-6.5",
  bad: "M5 5l6 6M11 5l-6 6",
  trophy: "M5.5 4h5v3a2.5 2.5 0 0 1-5 0zM8 9.5v3M5.8 12.5h4.4M5.5 5h-2l.5 2 1.5 1M10.5 5h2l-.5 2-1.5 1",
  loading: "M5 3.5h6L5 12.5h6z",
};

export function badgeName(badge: GridBadge, t: Translate): string {
  if (typeof badge === "object") return badge.text;
  const names: Record<BuiltIn, string> = {
    locked: t("Locked"),
    ok: t("Ready"),
    bad: t("Has a problem"),
    trophy: t("Trophy won"),
    loading: t("Loading"),
  };
  if (Object.hasOwn(names, badge)) return names[badge];
  throw new RangeError(
    `There is no badge "${badge}": use ${Object.keys(names).join(", ")} or { text, icon }`,
  );
}

function drawBadge(badge: GridBadge): JSX.Element {
  if (typeof badge === "object" && badge.icon) return <img src={badge.icon} alt="" draggable="false" />;
  if (typeof badge === "object") return <span data-text={badge.text} />;
  return (
    <svg viewBox="0 0 16 16" data-badge={badge}>
      <path d={STROKES[badge]} />
    </svg>
  );
}

/** Their names are part of the item's, so they are drawn as pictures and add no text to it. */
export function Badges(props: { badges: readonly GridBadge[] }): JSX.Element {
  return (
    <span class="pd-badges" aria-hidden="true">
      <For each={props.badges}>{drawBadge}</For>
    </span>
  );
}
