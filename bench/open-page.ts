import solid from "@solidjs/vite-plugin";
import type { Browser, Page } from "playwright";
import { build, type Rolldown } from "vite";
import { sourceAliases } from "../scripts/source-aliases.ts";

/** Builds a module for production and runs it in a new page, where its exports are the global `bench`. */
export async function openPage(browser: Browser, entry: string): Promise<Page> {
  const [bundle] = (await build({
    configFile: false,
    logLevel: "error",
    plugins: [solid()],
    resolve: { alias: sourceAliases },
    build: {
      write: false,
      lib: { entry, formats: ["iife"], name: "bench" },
      rolldownOptions: { external: /^three/ },
    },
  })) as Rolldown.RolldownOutput[];

  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  for (const file of bundle!.output) {
    if (file.type === "asset") await page.addStyleTag({ content: String(file.source) });
  }
  await page.addScriptTag({ content: bundle!.output[0].code });
  return page;
}
