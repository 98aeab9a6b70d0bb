import { spawnSync } from "node:child_process";
import { createIsland, type Namespace } from "./namespace.ts";
import { installLine, installSystemPackages } from "./system-packages.ts";

const missing = installSystemPackages();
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
const command = [
  process.execPath,
  "node_modules/vitest/vitest.mjs",
  "run",
  ...process.argv.slice(2),
] as const;
const [program, ...args] = island?.wrap(...command) ?? command;
// Ctrl+C reaches Vitest too; outliving it lets us remove the namespace.
process.on("SIGINT", () => {});
const vitest = spawnSync(program, args, {
  stdio: "inherit",
  // Tests that install packages need the way back to the machine's own network.
  env: island ? { ...process.env, PADDOCK_OUTER_PID: String(process.pid) } : process.env,
});
island?.remove();
if (missing.length > 0) console.warn(`Some suites were skipped. ${advice}`);
process.exit(vitest.status ?? 1);
