import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Alias } from "vite";

const root = new URL("../", import.meta.url);
const tsconfig = JSON.parse(readFileSync(new URL("tsconfig.json", root), "utf8")) as {
  compilerOptions: { paths: Record<string, [string]> };
};

/** Lets the demo, stories and tests import `solid-paddock` as users do, and get this checkout's source. */
export const sourceAliases: Alias[] = [
  ...Object.entries(tsconfig.compilerOptions.paths).map(([name, [file]]) => ({
    find: new RegExp(`^${name}$`),
    replacement: fileURLToPath(new URL(file, root)),
  })),
  { find: /^solid-paddock\/locales\//, replacement: fileURLToPath(new URL("locales/", root)) },
];
