import { FileError, quote, type FilePosition } from "../file-error.ts";
import { readAttributes } from "../read-attributes.ts";
import type { Warnings } from "../warnings.ts";
import type { XmlElement } from "../xml.ts";
import { ATTRIBUTES, OLD_SPELLINGS, type StkAttributes } from "./attributes.ts";

const CONTAINERS = ["div", "placeholder", "box", "roundedbox", "topbar", "bottombar"] as const;
const RIBBONS = ["ribbon", "buttonbar", "tabs", "vertical-tabs"] as const;
const RIBBON_ITEMS = ["icon-button", "icon", "button"] as const;
const TEXTS = ["label", "bright", "header", "small-header", "tiny-header", "bubble"] as const;
const GRIDS = ["ribbon_grid", "scrollable_ribbon", "scrollable_toolbar"] as const;
const CONTROLS = ["spinner", "gauge", "checkbox", "textbox", "list", "progressbar", "ratingbar"] as const;

const TAGS = [
  ...CONTAINERS,
  ...RIBBONS,
  ...RIBBON_ITEMS,
  ...TEXTS,
  ...GRIDS,
  ...CONTROLS,
  "model",
  "spacer",
] as const;

export type StkTag = (typeof TAGS)[number];

/** One tag of a .stkgui file, checked and with typed values. */
export interface StkElement extends FilePosition {
  tag: StkTag;
  attributes: StkAttributes;
  children: StkElement[];
}

const among = (tags: readonly StkTag[]) => (tag: StkTag) => tags.includes(tag);
export const isContainer: (tag: StkTag) => boolean = among(CONTAINERS);
export const isRibbon: (tag: StkTag) => boolean = among(RIBBONS);
const isRibbonItem = among(RIBBON_ITEMS);

/** As in the game, what lies in a tag that is unknown or holds no children goes to that tag's parent. */
export function readElements(parent: XmlElement, warnings: Warnings): StkElement[] {
  if (parent.text) warnings.add(`the loose text ${quote(parent.text)} is ignored; use text="…"`, parent);
  return parent.children.flatMap((xml) => {
    const tag = TAGS.find((known) => known === xml.name.toLowerCase());
    if (!tag) {
      warnings.unknown("tag", xml.name, TAGS, xml);
      return readElements(xml, warnings);
    }
    const element = { tag, attributes: checkedAttributes(xml, warnings), line: xml.line, column: xml.column };
    const children = readElements(xml, warnings);
    if (isContainer(tag)) return { ...element, children };
    if (isRibbon(tag)) return { ...element, children: ribbonItems(tag, children, warnings) };
    if (children[0]) warnings.add(`<${tag}> holds no widgets; these are placed after it`, children[0]);
    return [{ ...element, children: [] }, ...children];
  });
}

function checkedAttributes(xml: XmlElement, warnings: Warnings): StkAttributes {
  const values = readAttributes(xml, ATTRIBUTES, warnings, OLD_SPELLINGS);
  const { min_value: min, max_value: max } = values;
  if (min !== undefined && max !== undefined && min > max) {
    throw new FileError(warnings.file, `<${xml.name}> has min_value ${min} above max_value ${max}`, xml);
  }
  return values;
}

function ribbonItems(ribbon: StkTag, children: StkElement[], warnings: Warnings): StkElement[] {
  return children.flatMap((child, index) => {
    if (!isRibbonItem(child.tag)) {
      warnings.add(`<${child.tag}> is left out: <${ribbon}> holds only <icon-button> and <button>`, child);
      return [];
    }
    if (child.attributes.id !== undefined) return child;
    const id = `item-${index + 1}`;
    warnings.add(`an item of <${ribbon}> needs an id; this one gets "${id}"`, child);
    return { ...child, attributes: { id, ...child.attributes } };
  });
}
