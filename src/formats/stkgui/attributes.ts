import type { Length } from "../../layout/layout-props.ts";
import { assetPath, atLeast, decimal, flag, integer, oneOf, text } from "../value-kinds.ts";
import type { ValueKind, ValuesOf } from "../value-kinds.ts";

const position: ValueKind<Length> = {
  expected: "pixels (40), a percentage (50%) or font heights (3f)",
  read(value) {
    const unit = /(%|f|px)$/i.exec(value)?.[0].toLowerCase() ?? "";
    const amount = integer.read(value.slice(0, value.length - unit.length).trim());
    return amount && (unit === "%" || unit === "f") ? `${amount}${unit}` : amount;
  },
};

const length: ValueKind<Length> = {
  expected: "pixels (40), a percentage (50%) or font heights (3f), not below 0",
  read: (value) =>
    /^font$/i.test(value) ? "font" : value.startsWith("-") ? undefined : position.read(value),
};

const size: ValueKind<Length | "fit"> = {
  expected: `"fit", ${length.expected}`,
  read: (value) => (/^fit$/i.test(value) ? "fit" : length.read(value)),
};

const NAMED_LINE_HEIGHTS = new Map([
  ["small", 0.75],
  ["normal", 1],
  ["big", 1.25],
]);

const lineHeight: ValueKind<number> = {
  expected: "small, normal, big or a number from 0.1 up",
  read: (value) => NAMED_LINE_HEIGHTS.get(value.toLowerCase()) ?? atLeast(0.1, decimal).read(value),
};

const count = atLeast(1, integer);

/** Every attribute of any release. The game reads each on every tag, and widgets use those that they know. */
export const ATTRIBUTES = {
  id: text,
  text,
  raw_text: text,
  I18N: text,
  x: position,
  y: position,
  width: size,
  height: size,
  max_width: length,
  max_height: length,
  padding: length,
  proportion: atLeast(0, integer),
  layout: oneOf("horizontal-row", "vertical-row"),
  align: oneOf("left", "center", "right", "top", "bottom"),
  text_align: oneOf("left", "center", "right"),
  text_valign: oneOf("top", "center", "bottom"),
  word_wrap: flag,
  icon: assetPath,
  alt_icon: assetPath,
  focus_icon: assetPath,
  icon_align: oneOf("left", "center", "right"),
  custom_ratio: atLeast(0.01, decimal),
  extend_label: integer,
  label_location: oneOf("each", "bottom", "hover", "none"),
  min_value: integer,
  max_value: integer,
  wrap_around: flag,
  color_slider: flag,
  child_width: count,
  child_height: count,
  max_rows: count,
  square_items: flag,
  keep_selection: flag,
  alternate_bg: flag,
  line_height: lineHeight,
} satisfies Record<string, ValueKind<unknown>>;

export type StkAttributes = ValuesOf<typeof ATTRIBUTES>;

export const OLD_SPELLINGS = new Map<string, keyof StkAttributes>([["warp_around", "wrap_around"]]);
