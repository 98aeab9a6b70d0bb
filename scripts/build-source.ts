import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

export const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));

/** tsc leaves a declaration's imports as they were written, naming files that the package does not have. */
const withShippedImports = (declarations: string): string =>
  declarations
    .replace(/^import "[^"]+\.css";\r?\n/gm, "")
    .replace(/(from |import\()"(\.[^"]+)\.tsx?"/g, '$1"$2.js"');

/** Writes the source tree without its types, JSX kept for the app's own compiler, and its declarations. */
export function buildSource(dist: string): void {
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json", "--outDir", dist], { stdio: "inherit" });
  for (const file of filesIn(dist).filter((name) => name.endsWith(".d.ts"))) {
    writeFileSync(file, withShippedImports(readFileSync(file, "utf8")));
  }
  const styles = ["components", "src"].flatMap(filesIn).filter((name) => name.endsWith(".css"));
  for (const path of [...styles, "cli/vite/menu-types.d.ts"]) cpSync(path, join(dist, path));
}
