import { fileURLToPath } from "node:url";
import solid from "@solidjs/vite-plugin";
import type { Browser, Page } from "playwright";
import { build } from "vite";
import { sourceAliases } from "../../../../scripts/source-aliases.ts";
import { makeScratchFolder } from "../../../support/scratch-folder.ts";

/** One page that is a big screen, or with a phone's link a controller. */
export async function buildPhoneSite() {
  const site = await makeScratchFolder();
  await build({
    root: fileURLToPath(new URL("page", import.meta.url)),
    configFile: false,
    logLevel: "error",
    plugins: [solid()],
    resolve: { alias: sourceAliases },
    build: { outDir: site.path },
  });
  return site;
}

/** Opens the link that the big screen shows, on a phone held sideways. */
export async function openPhone(browser: Browser, bigScreen: Page) {
  const link = await bigScreen.getByLabel("Link for phones").textContent();
  const page = await browser.newPage({
    viewport: { width: 844, height: 390 },
    hasTouch: true,
    isMobile: true,
  });
  await page.goto(link!);
  const devTools = await page.context().newCDPSession(page);
  return {
    page,
    /** A point on a control: its middle, or a share of its size away from there. */
    async pointOn(selector: string, across = 0, down = 0) {
      const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
      return { x: x + width * (0.5 + across), y: y + height * (0.5 + down) };
    },
    /** Real touches. For "touchEnd" the points are the fingers that lift, and none means all. */
    touch: (
      type: "touchStart" | "touchMove" | "touchEnd",
      ...touchPoints: { x: number; y: number; id?: number }[]
    ) => devTools.send("Input.dispatchTouchEvent", { type, touchPoints }),
  };
}
