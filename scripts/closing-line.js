import { existsSync, readFileSync } from "node:fs";

const [failedSteps, ...reportFiles] = process.argv.slice(2);
const reports = reportFiles.filter(existsSync).map((file) => JSON.parse(readFileSync(file, "utf8")));
const total = (count) => reports.reduce((sum, report) => sum + report[count], 0);
// A step can fail with no failed test: the linter, the compiler, a suite that does not load.
const failed = Math.max(total("numFailedTests"), Number(failedSteps));
const skipped = total("numPendingTests") ? `, ${total("numPendingTests")} skipped` : "";
console.log(`${total("numPassedTests")} passed, ${failed} failed${skipped}`);
