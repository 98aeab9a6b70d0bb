// Builds what the package ships into the given folder, dist by default.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildBundled } from "./build-bundled.ts";
import { buildCompiled } from "./build-compiled.ts";
import { buildSource } from "./build-source.ts";
import { buildStandalone } from "./build-standalone.ts";

// A test runner's setting would bring in Solid's development build.
process.env.NODE_ENV = "production";

const given = process.argv[2];
const dist = resolve(given ?? "dist");
const existing = existsSync(dist) ? readdirSync(dist) : [];
if (given && existing.length > 0) {
  console.error(`${given} is not empty. Give a new folder, or none to rebuild dist.`);
  process.exit(1);
}
// The demo and the manual have builds of their own, which a server may be serving.
for (const name of existing)
  if (name !== "demo" && name !== "manual") rmSync(join(dist, name), { recursive: true });

buildSource(dist);
// Only its declarations are wanted from here.
rmSync(join(dist, "standalone.js"));
await buildBundled(dist);
await buildCompiled(dist, "browser");
await buildCompiled(dist, "node");
await buildStandalone(join(dist, "standalone"));
// What `paddock new` copies from, without what trying an example in place leaves there.
const templates = ["cli/new/starter", "cli/new/engine-starter", "examples"];
const isSource = (path: string): boolean =>
  !/[/\\](node_modules|dist|paddock|package-lock\.json)$/.test(path);
for (const folder of templates) cpSync(folder, join(dist, folder), { recursive: true, filter: isSource });
execFileSync(
  process.execPath,
  ["--import", "tsx", "scripts/build-viewer.ts", join(dist, "cli/view/public")],
  {
    stdio: "inherit",
  },
);
