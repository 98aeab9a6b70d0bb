import { fileURLToPath } from "node:url";
import { build, type Rolldown } from "vite";
import { makeScratchFolder, type ScratchFolder } from "./scratch-folder.ts";

/** One module and all that it imports, as a script that leaves its exports in the global `name`. */
export async function pageScript(entry: URL, name: string): Promise<string> {
  const [bundle] = (await build({
    configFile: false,
    logLevel: "warn",
    build: { write: false, minify: false, lib: { entry: fileURLToPath(entry), name, formats: ["iife"] } },
  })) as Rolldown.RolldownOutput[];
  return `${bundle!.output[0].code}\nglobalThis.${name} = ${name};`;
}

/** A folder whose index.html runs `entry`, with its exports in the global `name`. */
export async function buildSite(entry: URL, name: string): Promise<ScratchFolder> {
  const site = await makeScratchFolder();
  await site.write({
    "index.html": '<!doctype html><link rel="icon" href="data:,"><script src="page.js"></script>',
    "page.js": await pageScript(entry, name),
  });
  return site;
}
