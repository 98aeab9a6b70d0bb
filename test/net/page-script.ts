import { fileURLToPath } from "node:url";
import { build, type Rolldown } from "vite";

/** One module and all that it imports, as a script that leaves its exports in the global `name`. */
export async function pageScript(entry: URL, name: string): Promise<string> {
  const [bundle] = (await build({
    configFile: false,
    logLevel: "warn",
    build: { write: false, minify: false, lib: { entry: fileURLToPath(entry), name, formats: ["iife"] } },
  })) as Rolldown.RolldownOutput[];
  return `${bundle!.output[0].code}\nglobalThis.${name} = ${name};`;
}
