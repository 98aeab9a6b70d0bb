import { image, type MenuImage } from "../menu.ts";
import { assetPath, atLeast, decimal, flag, integer, oneOf, text } from "../value-kinds.ts";
import type { ValueKind, ValuesOf } from "../value-kinds.ts";
import type { Warnings } from "../warnings.ts";
import { argbColor } from "./argb-color.ts";
import { nameKey, type Section } from "./params.ts";
import { FONTS, type SpeedDreamsFont } from "./settings.ts";

const fontName = oneOf(...FONTS);
export const font: ValueKind<SpeedDreamsFont> = {
  expected: fontName.expected,
  read: (value) => (/^digit$/i.test(value) ? "digital" : fontName.read(value)),
};
export const textAlign = oneOf("left", "center", "right");
const size = atLeast(0, integer);

const PLAIN = {
  type: text,
  text,
  tip: text,
  "max len": size,
  x: integer,
  y: integer,
  width: size,
  height: size,
  font,
  "h align": textAlign,
  // In release 1.4 these say which point of the control x and y give.
  alignH: textAlign,
  alignV: oneOf("bottom", "center", "top"),
  color: argbColor,
  "focused color": argbColor,
  "pushed color": argbColor,
  "disabled color": argbColor,
  "selected color": argbColor,
  "bg color": argbColor,
  "focused bg color": argbColor,
  "disabled bg color": argbColor,
  "show box": flag,
  "can deform": flag,
  checked: flag,
  "image x": integer,
  "image y": integer,
  "image width": size,
  "image height": size,
  "arrows width": size,
  "arrows height": size,
  "scrollbar pos": oneOf("none", "left", "right"),
  "scrollbar width": size,
  "scrollbar buttons height": size,
  min: decimal,
  max: decimal,
  value: decimal,
} satisfies Record<string, ValueKind<unknown>>;

const IMAGES = [
  "image",
  "bg image",
  "enabled image",
  "disabled image",
  "focused image",
  "pushed image",
] as const;

export type ControlParams = ValuesOf<typeof PLAIN> &
  Partial<Record<(typeof IMAGES)[number], MenuImage>> & {
    /** "image 1", "image 2" and so on, in order. */
    otherImages: MenuImage[];
  };

const KNOWN: string[] = [...Object.keys(PLAIN), ...IMAGES];
const BY_KEY = new Map([
  ...KNOWN.map((name) => [nameKey(name), name] as const),
  ["textsize", "font"],
  ["focuscolor", "focused color"],
  ["selectcolor", "selected color"],
  ["scrollbarposition", "scrollbar pos"],
]);

export function readControlParams(section: Section, warnings: Warnings): ControlParams {
  const values: Record<string, unknown> = {};
  const numbered = new Map<number, MenuImage>();
  for (const param of section.params) {
    const readImage = () => image(warnings.read(assetPath, param.name, param.value, param), param);
    const name = BY_KEY.get(nameKey(param.name));
    const index = /^image(\d{1,3})$/.exec(nameKey(param.name))?.[1];
    if (index) {
      const other = readImage();
      if (other) numbered.set(Number(index), other);
    } else if (!name) warnings.unknown("attribute", param.name, KNOWN, param);
    else {
      const kind = (PLAIN as Record<string, ValueKind<unknown>>)[name];
      values[name] = kind ? warnings.read(kind, name, param.value, param) : readImage();
    }
  }
  for (const inner of section.sections) warnings.add("a section inside a control is ignored", inner);
  return { ...values, otherImages: [...numbered].sort(([a], [b]) => a - b).map(([, other]) => other) };
}
