import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { installSystemPackages } from "../scripts/system-packages.ts";

const all = readdirSync("bench").filter((name) => existsSync(join("bench", name, "main.ts")));
const isCheck = process.argv.includes("--check");
const [chosen, ...args] = process.argv.slice(2).filter((arg) => arg !== "--check");
if (chosen && !all.includes(chosen)) {
  console.error(`There is no benchmark "${chosen}". Choose from: ${all.join(", ")}`);
  process.exit(2);
}

installSystemPackages();
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);

const missesFile = resolve(`.cache/bench-misses-${process.pid}.txt`);
mkdirSync(".cache", { recursive: true });
writeFileSync(missesFile, "");
process.env.PADDOCK_BENCH_MISSES = missesFile;

const node = (...command: string[]) =>
  spawnSync(process.execPath, command, { stdio: "inherit" }).status === 0;

for (const name of chosen ? [chosen] : all) {
  console.log(`\n== ${name}`);
  const folder = join("bench", name);
  // A benchmark keeps the libraries it is compared with in a package of its own.
  const hasPeers = !existsSync(join(folder, "package.json")) || node("scripts/install.js", folder);
  if (!hasPeers || !node("--import", "tsx", join(folder, "main.ts"), ...args)) process.exitCode = 1;
}

const misses = readFileSync(missesFile, "utf8");
rmSync(missesFile);
if (misses) console.log(`\nTargets missed:\n${misses.trimEnd()}`);
if (misses && isCheck) process.exitCode = 1;
