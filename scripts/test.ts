// Runs the quick suite, or with --system the suite that needs system packages. Other arguments go to Vitest.
import { spawnSync } from "node:child_process";
import { createIsland, type Namespace } from "./namespace.ts";
import { installLine, installSystemPackages, isPresent, type Requirement } from "./system-packages.ts";

const vitestArgs = process.argv.slice(2).filter((arg) => arg !== "--system");
const isSystem = process.argv.includes("--system");
const namesSystemTest = vitestArgs.some((arg) => arg.endsWith(".e2e.ts"));

const missing = isSystem
  ? installSystemPackages()
  : (["chromium", "fonts"] satisfies Requirement[]).filter((name) => !isPresent(name));
const advice = `Missing: ${missing.join(", ")}. To install: ${installLine(missing)}`;

if (missing.length > 0 && process.env.CI === "true") {
  console.error(`No suite may be skipped under CI=true. ${advice}`);
  process.exit(1);
}

function tryIsland(): Namespace | undefined {
  try {
    return createIsland();
  } catch {
    console.warn(
      "No network namespace could be made, so browsers connect over this machine's own interface.",
    );
    return undefined;
  }
}

// The whole run shares one namespace: servers and browsers meet on its loopback and nothing leaves it.
const island = tryIsland();
const projects = namesSystemTest ? [] : [isSystem ? "--project=system" : "--project=!system"];
const command = [process.execPath, "node_modules/vitest/vitest.mjs", "run", ...projects, ...vitestArgs];
const [program, ...args] = island?.wrap(...command) ?? command;
// Ctrl+C reaches Vitest too; outliving it lets us remove the namespace.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
const vitest = spawnSync(program!, args, {
  stdio: "inherit",
  // Tests that install packages need the way back to the machine's own network.
  env: island ? { ...process.env, PADDOCK_OUTER_PID: String(process.pid) } : process.env,
});
island?.remove();
if (missing.length > 0) console.warn(`Some suites were skipped. ${advice}`);
process.exit(vitest.status ?? 1);
