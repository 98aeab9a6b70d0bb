import { installLine, installSystemPackages } from "./system-packages.ts";

const missing = installSystemPackages();
if (missing.length > 0) {
  console.error(`Missing: ${missing.join(", ")}. To install: ${installLine(missing)}`);
  process.exitCode = 1;
}
