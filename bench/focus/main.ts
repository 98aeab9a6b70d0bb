import { deepStrictEqual } from "node:assert";
import { launchChromium } from "../../scripts/chromium.ts";
import { openPage } from "../open-page.ts";
import { median, report } from "../report.ts";
import type { Walk } from "./page.tsx";

const ROUNDS = 4;

const browser = await launchChromium();
const page = await openPage(browser, "bench/focus/page.tsx");
const ours: number[] = [];
const theirs: number[] = [];
for (let round = 0; round < ROUNDS; round++) {
  const paddock = await page.evaluate<Walk>("bench.paddock()");
  const norigin = await page.evaluate<Walk>("bench.norigin()");
  deepStrictEqual(paddock.visited, norigin.visited, "The two libraries took different routes");
  ours.push(...paddock.milliseconds);
  theirs.push(...norigin.milliseconds);
}
await browser.close();

const ratio = median(ours) / median(theirs);
report({
  measure: "A focus move among 1,000 buttons, median",
  ours: `${median(ours).toFixed(1)} ms`,
  peer: `${median(theirs).toFixed(1)} ms for Norigin Spatial Navigation`,
  result: `${ratio.toFixed(2)}×`,
  target: "at most 0.5×",
  met: ratio <= 0.5,
});
