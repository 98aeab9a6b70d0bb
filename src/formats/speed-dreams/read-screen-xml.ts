import type { FileSource } from "../decode-text.ts";
import { FileError, type FileWarning } from "../file-error.ts";
import { hexColor } from "../hex-color.ts";
import { definedProps, unless, type MenuValue, type OptionalProps } from "../menu.ts";
import { atLeast, decimal, integer, type ValueKind } from "../value-kinds.ts";
import { Warnings } from "../warnings.ts";
import { readXml } from "../xml.ts";
import { font, textAlign } from "./control-params.ts";
import { findSection, readParam, readSection, type Section } from "./params.ts";
import { DEFAULT_COLORS, DEFAULT_FONT_HEIGHTS, DEFAULT_PADDINGS, DEFAULT_TIP } from "./settings.ts";

const FONT_SECTIONS: Record<string, string> = { c: "Console Font", t: "Text Font" };

/**
 * A size multiplies glyph heights that lie in the game's font files. Sizes in the hundreds suit its newer
 * fonts and point sizes its older ones; the factors are estimates from the line spacing of its menus.
 */
const lineHeight = (size: number): number => Math.trunc(size * (size >= 50 ? 0.07 : 1.5));

/** What differs from the defaults, as one object prop. */
function differences<Name extends string, Value extends string | number>(
  defaults: Record<Name, Value>,
  read: (name: Name) => Value | undefined,
): MenuValue | undefined {
  const names = Object.keys(defaults) as Name[];
  const fields = definedProps(
    Object.fromEntries(names.map((name) => [name, unless(defaults[name], read(name))])),
  );
  return Object.keys(fields).length > 0 ? { kind: "object", fields } : undefined;
}

/** The props that a screen.xml gives to `<SpeedDreamsScreen>`. */
export function readScreenXml(
  source: FileSource,
  file: string,
): { props: OptionalProps; warnings: FileWarning[] } {
  const xml = readXml(source, file);
  if (xml.name.toLowerCase() !== "params") throw new FileError(file, "the root element is not <params>", xml);
  const warnings = new Warnings(file);
  const root = readSection(xml, warnings);
  const read = <T>(section: Section | undefined, name: string, kind: ValueKind<T>): T | undefined =>
    readParam(section, name, kind, warnings);
  const settings = findSection(root, "Menu Settings");
  const colors = findSection(settings, "colors") ?? findSection(findSection(root, "Menu Colors"), "colors");
  const tip = findSection(settings, "tip");

  const props = {
    colors: differences(DEFAULT_COLORS, (name) => {
      const color = findSection(colors, name);
      const channel = (channel: string): number => 255 * (read(color, channel, decimal) ?? 1);
      return color && hexColor(channel("red"), channel("green"), channel("blue"), channel("alpha"));
    }),
    fontHeights: differences(DEFAULT_FONT_HEIGHTS, (name) => {
      const [size, family = ""] = name === "digital" ? ["big"] : name.split("_");
      const section = name === "digital" ? "Digital Font" : (FONT_SECTIONS[family] ?? "Menu Font");
      const points = read(findSection(root, section), `size ${size}`, atLeast(1, integer));
      return points && lineHeight(points);
    }),
    paddings: differences(DEFAULT_PADDINGS, (name) =>
      read(findSection(settings, name.slice(0, -2)), `${name.at(-1)} padding`, atLeast(0, integer)),
    ),
    tip: differences<keyof typeof DEFAULT_TIP, string | number>(DEFAULT_TIP, (name) => {
      if (name === "textAlign") return read(tip, "align", textAlign);
      return name === "font" ? read(tip, name, font) : read(tip, name, integer);
    }),
  };
  return { props, warnings: warnings.inFileOrder() };
}
