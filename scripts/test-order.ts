import { BaseSequencer, type TestSpecification } from "vitest/node";

// Vitest guesses from a file's size how long it runs. This one is tiny, but npm builds the whole package for it.
const startsEarly = (file: TestSpecification): boolean => file.moduleId.endsWith("/git-url.e2e.ts");

/** Keeps a slow suite from running alone at the end while the other worker idles. */
export class TestOrder extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    return [...sorted.filter(startsEarly), ...sorted.filter((file) => !startsEarly(file))];
  }
}
