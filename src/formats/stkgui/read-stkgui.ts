import { menuNode, type Menu } from "../menu.ts";
import { Warnings } from "../warnings.ts";
import type { XmlElement } from "../xml.ts";
import { readElements, type StkElement } from "./elements.ts";
import { childNodes } from "./widget-nodes.ts";

export function readStkgui(xml: XmlElement, file: string): Menu {
  const warnings = new Warnings(file);
  const screen: StkElement = {
    tag: "div",
    attributes: { width: "100%", height: "100%" },
    children: readElements(xml, warnings),
    line: xml.line,
    column: xml.column,
  };
  return {
    root: menuNode("Screen", { layout: "free" }, childNodes(screen)),
    templates: [],
    properties: {},
    warnings: warnings.inFileOrder(),
  };
}
