import { launchChromium } from "../../scripts/chromium.ts";
import { openPage } from "../open-page.ts";
import { median, report } from "../report.ts";
import type { Case } from "./page.tsx";

const [FEW, MANY] = [100, 100_000];
const [WARM_UPS, ROUNDS] = [3, 11];

const names: Record<Case, string> = {
  list: "List",
  wrapped: "List with word wrap",
  listAtEnd: "List with its last row selected",
  sorted: "List sorted by a number as it opens",
  sortedByText: "List sorted by text as it opens",
  sortedByCyrillic: "List sorted by Cyrillic text as it opens",
  grid: "RibbonGrid",
};

const sortedFields: Partial<Record<string, string>> = {
  sorted: "score",
  sortedByText: "text",
  sortedByCyrillic: "cyrillic",
};

async function medianOf(measure: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) times.push(await measure());
  return median(times.slice(WARM_UPS));
}

const browser = await launchChromium();
const page = await openPage(browser, "bench/lists/page.tsx");

const chosen = process.argv.slice(2);
for (const [name, title] of Object.entries(names)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const open = (count: number): Promise<number> => page.evaluate(`bench.open("${name}", ${count})`);
  // The short list is timed before and after the long one, and its better figure counts: at first the code is not yet
  // optimised, and later it may be charged for collecting the long one's garbage.
  const before = await medianOf(() => open(FEW));
  const long = await medianOf(() => open(MANY));
  const short = Math.min(before, await medianOf(() => open(FEW)));

  await open(MANY);
  let most = 0;
  for (const key of ["Home", "PageDown", "PageDown", "PageDown", "End"]) {
    await page.keyboard.press(key);
    most = Math.max(most, await page.evaluate<number>("bench.drawnCount()"));
  }
  const isReached = await page.evaluate<boolean>(`bench.isOnLast(${MANY})`);

  report(
    {
      measure: `${title}, opening`,
      ours: `${long.toFixed(1)} ms for 100,000 items`,
      peer: `${short.toFixed(1)} ms for 100`,
      result: `${(long / short).toFixed(2)}×`,
      target: "at most 2×",
      met: long <= 2 * short,
    },
    {
      measure: `${title}, paging to the end of 100,000`,
      ours: isReached ? "the last is in view" : "the last is NOT in view",
      result: `at most ${most} in the DOM`,
      target: "under 300, and the last in view",
      met: most < 300 && isReached,
    },
  );

  if (!sortedFields[name]) continue;
  const alone = await medianOf(() => page.evaluate(`bench.sortAlone("${sortedFields[name]}", ${MANY})`));
  report({
    measure: `${title}, and the platform's sort`,
    ours: `${long.toFixed(1)} ms for 100,000 items`,
    peer: `${alone.toFixed(1)} ms to sort them and ${short.toFixed(1)} ms to open 100`,
    result: `${(long / (alone + short)).toFixed(2)}×`,
    target: "at most 2×",
    met: long <= 2 * (alone + short),
  });
}
await browser.close();
