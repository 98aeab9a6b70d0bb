import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { printMenu } from "../../cli/import/print-menu.ts";
import { menuPaths, openMenu } from "../../cli/menu-folder/open-menu.ts";
import { corpus } from "./needs.ts";

export interface CorpusMenu {
  game: "stk" | "speed-dreams";
  /** The path from the game's menu folder. */
  name: string;
  file: string;
}

const MENU_FOLDERS = [
  { game: "stk", folder: "stk/gui", ending: ".stkgui" },
  { game: "speed-dreams", folder: "speed-dreams/data/menu", ending: ".xml" },
] as const;

export function corpusMenus(): CorpusMenu[] {
  return MENU_FOLDERS.flatMap(({ game, folder, ending }) => {
    const names = readdirSync(join(corpus!, folder), { recursive: true, encoding: "utf8" });
    const menus = names.filter((name) => name.endsWith(ending)).sort();
    if (menus.length === 0) throw new Error(`PADDOCK_CORPUS has no menus in ${folder}`);
    return menus.map((name) => ({ game, name, file: join(corpus!, folder, name) }));
  });
}

/** What `paddock import` prints for a file. */
export async function importedModule(file: string, assetsUrl?: string): Promise<string> {
  const { menu } = await openMenu(menuPaths(file, {}));
  return printMenu(menu, { name: parse(file).name, assetsUrl });
}
