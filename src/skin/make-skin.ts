import { nearestName } from "../formats/nearest-name.ts";
import { absoluteCssUrl } from "../text/css-text.ts";
import type { Skin } from "./skin.ts";
import "./nine-slice.css";

// Each has a rule in nine-slice.css.
/** The names of all the parts that a skin can give an image. */
export const SKIN_PARTS = [
  "button",
  "button-focused",
  "button-disabled",
  "icon-button-selected",
  "icon-button-focused",
  "spinner",
  "spinner-focused",
  "spinner-disabled",
  "gauge-fill",
  "checkbox",
  "checkbox-checked",
  "checkbox-focused",
  "checkbox-checked-focused",
  "checkbox-disabled",
  "checkbox-checked-disabled",
  "tab",
  "tab-selected",
  "tab-focused",
  "vertical-tab",
  "vertical-tab-selected",
  "vertical-tab-focused",
  "list",
  "list-header",
  "list-row-selected",
  "list-row-focused",
  "progress",
  "progress-fill",
  "text-box",
  "text-box-focused",
  "bubble",
  "bubble-focused",
  "box",
  "rounded-box",
  "top-bar",
  "bottom-bar",
  "dialog",
  "tooltip",
  "message",
  "message-friend",
  "message-achievement",
  "message-error",
] as const;

/** A part of a widget, in one state, that a skin can give an image. */
export type SkinPart = (typeof SKIN_PARTS)[number];

/** One number for every side, or top, right, bottom and left. */
export type SliceSides = number | readonly [top: number, right: number, bottom: number, left: number];

/** An image whose corners keep their shape while its edges and middle stretch. */
export interface NineSlice {
  /** The image's address. */
  image: string | URL;
  /** The widths of its borders, in the image's pixels. Without them the whole image stretches. */
  slice?: SliceSides;
  /** How many of the image's pixels lie outside the widget, such as a shadow's. */
  outset?: SliceSides;
  /** The size of an image pixel on a screen of 1280 × 720: 1 unless given. It grows with the screen. */
  scale?: number;
}

/** What `makeSkin` takes. */
export interface SkinOptions extends Skin {
  /** An image for each part. A state without one, such as "button-focused", keeps the plain part's. */
  images?: Readonly<Partial<Record<SkinPart, NineSlice>>>;
}

const FONT_HEIGHT_AT_720 = 28;

function variablesOf(
  part: string,
  { image, slice = 0, outset = 0, scale = 1 }: NineSlice,
): [string, string][] {
  if (!SKIN_PARTS.includes(part as SkinPart)) {
    throw new Error(`A skin has no part "${part}"; the nearest is "${nearestName(part, SKIN_PARTS)}"`);
  }
  if (![slice, outset, scale].flat().every((value) => Number.isFinite(value) && value >= 0)) {
    throw new RangeError(`The slice, outset and scale of "${part}" must be numbers from 0 up`);
  }
  const lengths = (sides: SliceSides): string[] =>
    [sides].flat().map((pixels) => `calc(var(--pd-font-height) * ${(pixels * scale) / FONT_HEIGHT_AT_720})`);
  const url = absoluteCssUrl(image);
  const widths = lengths(slice);
  return [
    [
      `--pd-slice-${part}`,
      `${url} ${[slice].flat().join(" ")} fill / ${widths.join(" ")} / ${lengths(outset).join(" ")}`,
    ],
    [`--pd-slice-${part}-left`, widths.at(-1)!],
  ];
}

/**
 * A skin with nine-slice images. A part that it lacks comes from its base, or else keeps its flat look.
 * @example makeSkin({ name: "wood", base: lightSkin, images: { button: { image: plank, slice: 12 } } })
 */
export function makeSkin({ images = {}, ...skin }: SkinOptions): Skin {
  const parts = Object.entries(images).filter(([, slices]) => slices !== undefined);
  return {
    ...skin,
    variables: { ...Object.fromEntries(parts.flatMap((part) => variablesOf(...part))), ...skin.variables },
    class: [...parts.map(([part]) => `pd-slice-${part}`), skin.class ?? ""].join(" ").trim(),
  };
}
