import { launchChromium } from "../../scripts/chromium.ts";
import { openPage } from "../open-page.ts";
import { median, report } from "../report.ts";
import type { Case } from "./page.tsx";

const [FEW, MANY] = [100, 100_000];
const [WARM_UPS, ROUNDS] = [3, 21];

const names: Record<Case, string> = {
  list: "List",
  wrapped: "List with word wrap",
  listAtEnd: "List with its last row selected",
  sorted: "List sorted by a number as it opens",
  sortedByText: "List sorted by text as it opens",
  sortedByCyrillic: "List sorted by Cyrillic text as it opens",
  grid: "RibbonGrid",
};

const browser = await launchChromium();
const page = await openPage(browser, "bench/lists/page.tsx");

const chosen = process.argv.slice(2);
for (const [name, title] of Object.entries(names)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const open = (count: number): Promise<number> => page.evaluate(`bench.open("${name}", ${count})`);
  const few: number[] = [];
  const many: number[] = [];
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
    few.push(await open(FEW));
    many.push(await open(MANY));
  }
  const [short, long] = [median(few.slice(WARM_UPS)), median(many.slice(WARM_UPS))];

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
}
await browser.close();
