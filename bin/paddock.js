#!/usr/bin/env node
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const inPackage = (path) => new URL(`../${path}`, import.meta.url);

// A checkout runs its source, so that the command never lags behind an edit.
const isCheckout = existsSync(inPackage("cli/main.ts")) && existsSync(inPackage("scripts/install.js"));
if (isCheckout) {
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: fileURLToPath(inPackage("tsconfig.json")) });
}

const { main } = await import(inPackage(isCheckout ? "cli/main.ts" : "dist/cli/main.js").href);
process.exitCode = await main(process.argv.slice(2));
