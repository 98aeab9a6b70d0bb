import { existsSync, readFileSync } from "node:fs";

const [reportFile, failedSteps] = process.argv.slice(2);
const report = existsSync(reportFile) ? JSON.parse(readFileSync(reportFile, "utf8")) : {};
// A step can fail with no failed test: the linter, the compiler, a suite that does not load.
const failed = Math.max(report.numFailedTests ?? 0, Number(failedSteps));
const skipped = report.numPendingTests ? `, ${report.numPendingTests} skipped` : "";
console.log(`${report.numPassedTests ?? 0} passed, ${failed} failed${skipped}`);
