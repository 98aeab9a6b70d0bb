import { existsSync, statSync } from "node:fs";
import { CommandError } from "../command.ts";
import { menuPaths, type MenuPaths } from "./open-menu.ts";

/** The flags that `paddock import` and `paddock view` share. */
export const MENU_FLAGS = {
  assets: { value: "DIR", help: 'Where image paths start; by default the folder that holds "gui" or "data"' },
  "screen-xml": { value: "FILE", help: "Speed Dreams' defaults; by default config/screen.xml in the assets" },
} as const;

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export function pathsFromFlags(file: string, flags: { assets?: string; "screen-xml"?: string }): MenuPaths {
  if (flags.assets !== undefined && !isFolder(flags.assets)) {
    throw new CommandError(`--assets ${flags.assets} is not a folder`);
  }
  return menuPaths(file, { assets: flags.assets, screenXml: flags["screen-xml"] });
}
