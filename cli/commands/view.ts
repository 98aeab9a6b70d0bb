import { basename, dirname, join, resolve } from "node:path";
import { defineCommand, type Command } from "../command.ts";
import { existingFile } from "../menu-folder/local-file.ts";
import { MENU_FLAGS, pathsFromFlags } from "../menu-folder/menu-flags.ts";
import { parsePort } from "../number-flags.ts";
import { onShutdown } from "../shutdown.ts";
import { findViewerPage } from "../view/find-viewer-page.ts";
import { startViewer } from "../view/viewer-server.ts";

const skinFile = (given: string): string =>
  existingFile(basename(given) === "stkskin.xml" ? given : join(given, "stkskin.xml"));

export const command: Command = defineCommand({
  name: "view",
  summary: "Show a SuperTuxKart or Speed Dreams menu file in the browser, and again at each save",
  operands: ["FILE"],
  flags: {
    port: { value: "N", help: "The port to listen on; 0 takes a free one", default: "4480" },
    host: { value: "ADDRESS", help: "The address to listen on", default: "127.0.0.1" },
    ...MENU_FLAGS,
    skin: { value: "DIR", help: "A SuperTuxKart skin's folder, which holds stkskin.xml" },
    language: { value: "FILE", help: "A .po file to translate the menu with" },
  },
  async run(flags, [file]) {
    const viewer = await startViewer({
      port: parsePort(flags.port),
      host: flags.host,
      paths: pathsFromFlags(existingFile(file), flags),
      skin: flags.skin && resolve(dirname(skinFile(flags.skin))),
      language: flags.language && existingFile(flags.language),
      page: await findViewerPage(),
      report: console.error,
    });
    onShutdown(viewer.close);
    console.log(`Showing ${file} at ${viewer.url}`);
  },
});
