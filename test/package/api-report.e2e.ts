import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REPORT_FOLDER, reportApi } from "../../scripts/api-report.ts";
import { unexportedTypes } from "../../scripts/unexported-types.ts";
import { PATIENCE } from "./terminal.ts";

test(
  "the checked-in report of the public API is current, and every type in it is exported",
  { timeout: PATIENCE },
  () => {
    const advice = "The public API changed. If that is meant, run `npm run api` and commit the report";
    const reports = reportApi();
    expect(Object.keys(reports).sort(), advice).toEqual(readdirSync(REPORT_FOLDER).sort());
    expect.soft(unexportedTypes(reports)).toEqual([]);
    for (const [name, text] of Object.entries(reports)) {
      expect.soft(text, advice).toBe(readFileSync(join(REPORT_FOLDER, name), "utf8"));
    }
  },
);
