import { installLine, isPresent, type Requirement } from "../../scripts/system-packages.ts";

/** For `describe.skipIf(lacks("redis"))`. Under CI=true a missing program is a failure instead. */
export function lacks(...names: Requirement[]): boolean {
  const missing = names.filter((name) => !isPresent(name));
  if (missing.length > 0 && process.env.CI === "true") {
    throw new Error(`This suite needs ${missing.join(", ")}. To install: ${installLine(missing)}`);
  }
  return missing.length > 0;
}

/** The folder of other games' menu files; suites that read it are skipped where it is unset. */
export const corpus = process.env.PADDOCK_CORPUS;
