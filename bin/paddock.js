#!/usr/bin/env node
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const inPackage = (path) => new URL(`../${path}`, import.meta.url);

// A checkout runs its source, so that the command never lags behind an edit.
const isCheckout = existsSync(inPackage("cli/main.ts")) && existsSync(inPackage("scripts/install.js"));
if (isCheckout) {
  if (!existsSync(inPackage("node_modules/tsx"))) {
    const paths = ["scripts/install.js", "."].map((path) => fileURLToPath(inPackage(path)));
    // Standard output belongs to the command.
    const { status } = spawnSync(process.execPath, paths, { stdio: ["ignore", 2, 2] });
    if (status !== 0) process.exit(status ?? 1);
  }
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: fileURLToPath(inPackage("tsconfig.json")) });
}

const { main } = await import(inPackage(isCheckout ? "cli/main.ts" : "dist/cli/main.js").href);
const { version } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
process.exitCode = await main(process.argv.slice(2), version);
