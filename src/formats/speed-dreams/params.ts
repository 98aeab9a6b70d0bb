import { quote, type FilePosition } from "../file-error.ts";
import type { ValueKind } from "../value-kinds.ts";
import type { Warnings } from "../warnings.ts";
import { findAttribute, type XmlElement } from "../xml.ts";

export interface Param extends FilePosition {
  name: string;
  value: string;
  isNumber: boolean;
}

/** All of Speed Dreams' files are trees of named sections that hold named values. */
export interface Section extends FilePosition {
  name: string;
  params: Param[];
  sections: Section[];
}

const XML_ATTRIBUTES = new Map([
  ["params", ["name", "version", "type", "mode"]],
  ["section", ["name", "ref"]],
  ["attstr", ["name", "val", "in"]],
  ["attnum", ["name", "val", "unit", "min", "max"]],
]);
const INNER_TAGS = ["section", "attstr", "attnum"];

/** Release 1.4 wrote names without spaces: "textbutton" for "text button". */
export const nameKey = (name: string): string => name.toLowerCase().replace(/\s/g, "");

export function readSection(xml: XmlElement, warnings: Warnings): Section {
  const section: Section = { ...readName(xml, warnings), params: [], sections: [] };
  for (const child of xml.children) {
    const tag = child.name.toLowerCase();
    if (!INNER_TAGS.includes(tag)) warnings.unknown("tag", child.name, INNER_TAGS, child);
    else if (tag === "section") section.sections.push(readSection(child, warnings));
    else {
      const named = readName(child, warnings);
      const value = findAttribute(child, "val")?.value;
      if (value === undefined) warnings.add(`<${tag}> ${quote(named.name)} has no val`, child);
      else section.params.push({ ...named, value, isNumber: tag === "attnum" });
    }
  }
  return section;
}

function readName(xml: XmlElement, warnings: Warnings): FilePosition & { name: string } {
  const known = XML_ATTRIBUTES.get(xml.name.toLowerCase())!;
  for (const attribute of xml.attributes) {
    if (!known.includes(attribute.name.toLowerCase())) {
      warnings.unknown("attribute", attribute.name, known, attribute);
    }
  }
  if (xml.text) warnings.add(`the loose text ${quote(xml.text)} is ignored`, xml);
  return { name: findAttribute(xml, "name")?.value.trim() ?? "", line: xml.line, column: xml.column };
}

export const findSection = (parent: Section | undefined, name: string): Section | undefined =>
  parent?.sections.find((section) => nameKey(section.name) === nameKey(name));

/** A named value of a section. Of several, the last counts, as in the game. */
export function readParam<T>(
  section: Section | undefined,
  name: string,
  kind: ValueKind<T>,
  warnings: Warnings,
): T | undefined {
  const param = section?.params.findLast((candidate) => nameKey(candidate.name) === nameKey(name));
  return param && warnings.read(kind, name, param.value, param);
}
