import type { FileSource } from "./decode-text.ts";
import { FileError } from "./file-error.ts";
import { menuImages } from "./menu-images.ts";
import type { Menu } from "./menu.ts";
import { readSpeedDreamsMenu } from "./speed-dreams/read-speed-dreams-menu.ts";
import { readStkgui } from "./stkgui/read-stkgui.ts";
import { readXml, type XmlElement } from "./xml.ts";

const MAX_ELEMENTS = 10_000;
const MAX_IMAGES = 2000;

/** The options of `readMenu`. */
export interface ReadMenuOptions {
  /** The name that errors and warnings give. */
  file?: string;
  /** Speed Dreams' screen.xml, for its default colours, font sizes and paddings. */
  screenXml?: { source: FileSource; file?: string };
}

/**
 * Reads a SuperTuxKart or Speed Dreams menu; the root element tells which. Throws a `FileError`.
 * @example const menu = readMenu(await picked.arrayBuffer(), { file: picked.name });
 */
export function readMenu(source: FileSource, { file = "menu", screenXml }: ReadMenuOptions = {}): Menu {
  const root = readXml(source, file);
  if (countElements(root) > MAX_ELEMENTS) {
    throw new FileError(file, `the file has more elements than the limit of ${MAX_ELEMENTS}`);
  }
  const menu = readRoot(root, file, screenXml);
  if (menuImages(menu).length > MAX_IMAGES) {
    throw new FileError(file, `the file names more images than the limit of ${MAX_IMAGES}`);
  }
  return menu;
}

const countElements = (element: XmlElement): number =>
  element.children.reduce((count, child) => count + countElements(child), 1);

function readRoot(root: XmlElement, file: string, screenXml: ReadMenuOptions["screenXml"]): Menu {
  switch (root.name.toLowerCase()) {
    case "stkgui":
      return readStkgui(root, file);
    case "params":
      return readSpeedDreamsMenu(root, file, screenXml);
    default: {
      const expected = "<stkgui> (SuperTuxKart) or <params> (Speed Dreams)";
      throw new FileError(file, `the root element is <${root.name.slice(0, 60)}>, not ${expected}`, root);
    }
  }
}
