export { FileError, type FileWarning } from "./file-error.ts";
export type { Menu } from "./menu.ts";
export { readMenu, type ReadMenuOptions } from "./read-menu.ts";
