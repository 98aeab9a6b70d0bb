import type { FileSource } from "./decode-text.ts";
import { FileError, quote, type FileWarning, type FilePosition } from "./file-error.ts";
import { readAttributes } from "./read-attributes.ts";
import {
  assetPath,
  atLeast,
  decimal,
  flag,
  integer,
  text,
  type ValueKind,
  type ValuesOf,
} from "./value-kinds.ts";
import { Warnings } from "./warnings.ts";
import { decodeXml, readXml, type XmlElement } from "./xml.ts";

export interface StkSkinImage extends FilePosition {
  path: string;
  /** Whether it lies in the folder that all skins share. */
  common: boolean;
  borders: [top: number, right: number, bottom: number, left: number];
  /** The share of the side borders, and of the top and bottom ones, that lies outside the widget. */
  outside: { horizontal: number; vertical: number };
  /** Whether the side borders grow with the widget's height. */
  keepsShape: boolean;
}

export type Rgba = [red: number, green: number, blue: number, alpha: number];

/** One `stkskin.xml`, without what it inherits. Images and colours go by lower-case `type:state`. */
export interface StkSkinFile {
  name: string | undefined;
  base: ({ folder: string } & FilePosition) | undefined;
  images: Map<string, StkSkinImage>;
  colors: Map<string, Rgba>;
  fonts: { regular: string[]; digit: string[] };
  warnings: FileWarning[];
}

const yesOrNo: ValueKind<boolean> = {
  expected: "y or n",
  read: (value) => (/^[yn]$/i.test(value) ? /y/i.test(value) : flag.read(value)),
};

const channel: ValueKind<number> = {
  expected: "a number from 0 to 255",
  read(value) {
    const number = integer.read(value);
    return number !== undefined && number >= 0 && number <= 255 ? number : undefined;
  },
};

const paths: ValueKind<string[]> = {
  expected: "names of files in the skin's folder",
  read(value) {
    const names = value.split(/\s+/).map(assetPath.read);
    return names.every((name) => name !== undefined) ? names : undefined;
  },
};

// The game's own skins hold a bare "&", which XML forbids. It is swapped for one unused character
// while the file is parsed, so that errors still give the right column.
const BARE_AMPERSAND = "\ufdd0";

const withAmpersands = (element: XmlElement): XmlElement => ({
  ...element,
  attributes: element.attributes.map((each) => ({
    ...each,
    value: each.value.replaceAll(BARE_AMPERSAND, "&"),
  })),
  children: element.children.map(withAmpersands),
});

const readLenientXml = (source: FileSource, file: string): XmlElement =>
  withAmpersands(readXml(decodeXml(source, file).replace(/&(?!#?\w+;)/g, BARE_AMPERSAND), file));

const border = atLeast(0, integer);

const ATTRIBUTES = {
  skin: { name: text, base_theme_name: text, variant_name: text, author: text, base_theme: text },
  element: {
    type: text,
    state: text,
    image: assetPath,
    common: yesOrNo,
    left_border: border,
    right_border: border,
    top_border: border,
    bottom_border: border,
    hborder_out_portion: decimal,
    vborder_out_portion: decimal,
    preserve_h_aspect_ratios: yesOrNo,
    // Known to the game, and without effect here.
    areas: text,
    h_inner_padding: text,
    v_inner_padding: text,
    h_margin: text,
    v_margin: text,
    "horizontal-cut": text,
    "vertical-cut": text,
  },
  color: { type: text, state: text, r: channel, g: channel, b: channel, a: channel },
  advanced: { normal_ttf: paths, digit_ttf: paths, color_emoji_ttf: paths, icon_theme: text },
};

const ELEMENT_TYPES = `background bottom-bar top-bar achievement-message friend-message error-message generic-message
  button textbubble progress tab verticaltab squarefocushalo squarefocushalobw selectionhalo focushalo spinner
  spinner_rainbow checkbox gaugefill gaugefillrainbow list listitem scrollbar_background scrollbar_thumb
  scrollbar_button left_arrow right_arrow list_header list_sort_up list_sort_down section rounded_section window
  tooltip rating`;

const COLOR_TYPES = `text brighttext credits_text emphasis_text list_blue list_red dialog_background tips_background
  text_field font`;

function keyOf(
  values: { type?: string; state?: string },
  types: string,
  place: FilePosition,
  warnings: Warnings,
): string {
  const type = values.type?.toLowerCase() ?? "";
  const known = types.split(/\s+/);
  // Some types come once for each player, as spinner1 and spinner2.
  if (!known.includes(type.replace(/\d+$/, ""))) warnings.unknown("type", values.type ?? "", known, place);
  return `${type}:${values.state?.toLowerCase() ?? "neutral"}`;
}

export function readStkSkin(source: FileSource, file: string): StkSkinFile {
  const root = readLenientXml(source, file);
  if (root.name.toLowerCase() !== "skin") {
    throw new FileError(file, `a skin starts with <skin>, not ${quote(root.name)}`, root);
  }
  const warnings = new Warnings(file);
  const { name, base_theme_name, variant_name, base_theme } = readAttributes(root, ATTRIBUTES.skin, warnings);
  if (base_theme && (assetPath.read(base_theme) !== base_theme || base_theme.includes("/"))) {
    throw new FileError(
      file,
      `base_theme must name a folder beside this skin's, not ${quote(base_theme)}`,
      root,
    );
  }
  const images: StkSkinFile["images"] = new Map();
  const colors: StkSkinFile["colors"] = new Map();
  const fonts: StkSkinFile["fonts"] = { regular: [], digit: [] };

  for (const child of root.children) {
    const tag = child.name.toLowerCase();
    const place = { line: child.line, column: child.column };
    if (tag === "element") {
      const values = readAttributes(child, ATTRIBUTES.element, warnings);
      const key = keyOf(values, ELEMENT_TYPES, place, warnings);
      if (values.image) images.set(key, { ...imageOf(values.image, values), ...place });
      else warnings.add("this <element> is skipped: it has no image", place);
    } else if (tag === "color") {
      const { r = 0, g = 0, b = 0, a = 255, ...values } = readAttributes(child, ATTRIBUTES.color, warnings);
      colors.set(keyOf(values, COLOR_TYPES, place, warnings), [r, g, b, a]);
    } else if (tag === "advanced") {
      const values = readAttributes(child, ATTRIBUTES.advanced, warnings);
      fonts.regular.push(...(values.normal_ttf ?? []), ...(values.color_emoji_ttf ?? []));
      fonts.digit.push(...(values.digit_ttf ?? []));
    } else warnings.unknown("tag", child.name, ["element", "color", "advanced"], place);
  }

  return {
    name: name ?? ([base_theme_name, variant_name].filter(Boolean).join(" ") || undefined),
    base: base_theme ? { folder: base_theme, line: root.line, column: root.column } : undefined,
    images,
    colors,
    fonts,
    warnings: warnings.inFileOrder(),
  };
}

const imageOf = (
  path: string,
  values: ValuesOf<typeof ATTRIBUTES.element>,
): Omit<StkSkinImage, keyof FilePosition> => ({
  path,
  common: values.common ?? false,
  borders: [
    values.top_border ?? 0,
    values.right_border ?? 0,
    values.bottom_border ?? 0,
    values.left_border ?? 0,
  ],
  outside: { horizontal: values.hborder_out_portion ?? 0.5, vertical: values.vborder_out_portion ?? 1 },
  keepsShape: values.preserve_h_aspect_ratios ?? false,
});
