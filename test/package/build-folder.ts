import type { TestProject } from "vitest/node";
import { makeScratchFolder } from "../support/scratch-folder.ts";

declare module "vitest" {
  interface ProvidedContext {
    buildFolder: string;
  }
}

/** Vitest's global setup: a folder for the one build that a run's suites share. PADDOCK_BUILD_FOLDER keeps it between runs. */
export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  const kept = process.env.PADDOCK_BUILD_FOLDER;
  const scratch = kept ? undefined : await makeScratchFolder();
  project.provide("buildFolder", kept ?? scratch!.path);
  return async () => scratch?.remove();
}
