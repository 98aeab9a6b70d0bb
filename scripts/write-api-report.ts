import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { REPORT_FOLDER, reportApi } from "./api-report.ts";
import { unexportedTypes } from "./unexported-types.ts";

const reports = reportApi();
rmSync(REPORT_FOLDER, { recursive: true, force: true });
mkdirSync(REPORT_FOLDER);
for (const [name, text] of Object.entries(reports)) writeFileSync(join(REPORT_FOLDER, name), text);
console.log(`Review what changed with: git diff ${REPORT_FOLDER}`);

const missing = unexportedTypes(reports);
if (missing.length > 0) {
  console.error(`Public signatures mention these types. Export them:\n${missing.join("\n")}`);
  process.exitCode = 1;
}
