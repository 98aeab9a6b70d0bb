import { parse } from "node:path";
import { withTrailingSlash } from "../../src/formats/asset-paths.ts";
import { defineCommand, type Command } from "../command.ts";
import { printMenu } from "../import/print-menu.ts";
import { MENU_FLAGS, pathsFromFlags } from "../menu-folder/menu-flags.ts";
import { openMenu } from "../menu-folder/open-menu.ts";

export const command: Command = defineCommand({
  name: "import",
  summary: "Print a SuperTuxKart or Speed Dreams menu file as TSX",
  operands: ["FILE"],
  flags: {
    ...MENU_FLAGS,
    "assets-url": { value: "URL", help: "Where your page serves the images; by default beside the page" },
  },
  async run(flags, [file]) {
    const { menu } = await openMenu(pathsFromFlags(file, flags));
    for (const warning of menu.warnings) console.error(`warning: ${warning.message}`);
    const assetsUrl = withTrailingSlash(flags["assets-url"] ?? "");
    process.stdout.write(printMenu(menu, { name: parse(file).name, assetsUrl }));
  },
});
