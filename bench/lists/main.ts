import solid from "@solidjs/vite-plugin";
import { build, type Rolldown } from "vite";
import { launchChromium } from "../../scripts/chromium.ts";
import { sourceAliases } from "../../scripts/source-aliases.ts";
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
  grid: "RibbonGrid",
};

const [bundle] = (await build({
  configFile: false,
  logLevel: "error",
  plugins: [solid()],
  resolve: { alias: sourceAliases },
  build: {
    write: false,
    lib: { entry: "bench/lists/page.tsx", formats: ["iife"], name: "lists" },
    rolldownOptions: { external: /^three/ },
  },
})) as Rolldown.RolldownOutput[];

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
for (const file of bundle!.output) {
  if (file.type === "asset") await page.addStyleTag({ content: String(file.source) });
}
await page.addScriptTag({ content: bundle!.output[0].code });

const chosen = process.argv.slice(2);
for (const [name, title] of Object.entries(names)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const open = (count: number): Promise<number> => page.evaluate(`lists.open("${name}", ${count})`);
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
    most = Math.max(most, await page.evaluate<number>("lists.drawnCount()"));
  }
  const isReached = await page.evaluate<boolean>(`lists.isOnLast(${MANY})`);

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
