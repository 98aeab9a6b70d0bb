import { Linter } from "eslint";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { importCycles } from "../../scripts/import-cycles.js";
import { makeScratchFolder } from "../support/scratch-folder.ts";

const config = {
  files: ["**/*.ts"],
  plugins: { paddock: { rules: { cycles: importCycles } } },
  rules: { "paddock/cycles": "error" },
};

test.for([
  'import { a } from "../a.ts";',
  'import type { A } from "../a.ts";',
  'export * from "../a.ts";',
  'const load = () => import("../a.ts");',
])("a cycle that closes with %s is named file by file, and a shared import is none", async (closing) => {
  const folder = await makeScratchFolder();
  onTestFinished(() => folder.remove());
  await folder.write({
    "leaf.ts": "",
    "b.ts": 'import "./leaf.ts"; import "./deep/c.ts";',
    "deep/c.ts": closing,
  });
  const source = 'import "./leaf.ts";\nimport "./b.ts";';
  expect(new Linter({ cwd: folder.path }).verify(source, config, join(folder.path, "a.ts"))).toMatchObject([
    { line: 2, message: "Import cycle: a.ts → b.ts → deep/c.ts → a.ts" },
  ]);
});
