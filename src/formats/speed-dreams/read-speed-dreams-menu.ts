import type { FileSource } from "../decode-text.ts";
import { FileError, quote } from "../file-error.ts";
import { isKind, menuNode, type Menu, type MenuNode } from "../menu.ts";
import { assetPath, decimal } from "../value-kinds.ts";
import { Warnings } from "../warnings.ts";
import type { XmlElement } from "../xml.ts";
import { controlNode } from "./control-node.ts";
import { nameKey, readParam, readSection, type Section } from "./params.ts";
import { readScreenXml } from "./read-screen-xml.ts";
import { DEFAULT_COLORS } from "./settings.ts";

const CONTROL_SECTIONS = ["static controls", "dynamic controls", "template controls"];
const SECTIONS = [...CONTROL_SECTIONS, "properties", "music"];

export function readSpeedDreamsMenu(
  xml: XmlElement,
  file: string,
  screenXml: { source: FileSource; file?: string } | undefined,
): Menu {
  const warnings = new Warnings(file);
  const root = readSection(xml, warnings);
  const named = (name: string): Section[] =>
    root.sections.filter((section) => nameKey(section.name) === nameKey(name));
  const known = new Set(SECTIONS.flatMap(named));
  if (known.size === 0) {
    throw new FileError(file, `this is not a menu: it has no section of ${SECTIONS.join(", ")}`, xml);
  }
  for (const section of root.sections) {
    if (!known.has(section)) warnings.unknown("section", section.name, SECTIONS, section);
  }
  for (const param of [root, ...CONTROL_SECTIONS.flatMap(named)].flatMap((section) => section.params)) {
    warnings.add(`${quote(param.name)} is ignored: it lies outside any control`, param);
  }

  const screen = screenXml && readScreenXml(screenXml.source, screenXml.file ?? "screen.xml");
  const colors = {
    ...DEFAULT_COLORS,
    ...(isKind(screen?.props.colors, "object") && screen.props.colors.fields),
  };
  const controls = (name: string): MenuNode[] =>
    named(name)
      .flatMap((section) => section.sections)
      .flatMap((control) => controlNode(control, colors, warnings) ?? []);
  const drawn = [...controls("static controls"), ...controls("dynamic controls")];
  const backgroundsFirst = [
    ...drawn.filter((node) => node.widget === "Background"),
    ...drawn.filter((node) => node.widget !== "Background"),
  ];
  const music = readParam(named("music")[0], "music file", assetPath, warnings);

  return {
    root: menuNode("SpeedDreamsScreen", screen?.props ?? {}, backgroundsFirst),
    templates: controls("template controls"),
    properties: readProperties(named("properties"), warnings),
    ...(music && !/^none$/i.test(music) ? { music } : {}),
    warnings: [...warnings.inFileOrder(), ...(screen?.warnings ?? [])],
  };
}

function readProperties(sections: Section[], warnings: Warnings): Menu["properties"] {
  const entries = sections
    .flatMap((section) => section.params)
    .map((param) => {
      const value = param.isNumber
        ? warnings.read(decimal, param.name, param.value, param)
        : param.value.trim();
      return [param.name, value];
    });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
