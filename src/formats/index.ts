export type { FileSource } from "./decode-text.ts";
export { FileError, type FilePosition, type FileWarning } from "./file-error.ts";
export type {
  Menu,
  MenuImage,
  MenuNode,
  MenuProps,
  MenuValue,
  TranslatableText,
  WidgetName,
} from "./menu.ts";
export { readMenu, type ReadMenuOptions } from "./read-menu.ts";
