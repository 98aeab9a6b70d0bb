// Runs before any dependency exists, so it is plain JavaScript on Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2] ?? ".";
const readJson = (...path) => JSON.parse(readFileSync(join(folder, ...path), "utf8"));

function isInstalled(name, locked) {
  const manifest = ["node_modules", name, "package.json"];
  return existsSync(join(folder, ...manifest)) && readJson(...manifest).version === locked.version;
}

const { packages } = readJson("package-lock.json");
const wanted = Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies });

if (!wanted.every((name) => isInstalled(name, packages[`node_modules/${name}`]))) {
  console.log("Installing dependencies…");
  const npm = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", {
    cwd: folder,
    stdio: "inherit",
    shell: true,
  });
  process.exit(npm.status ?? 1);
}
