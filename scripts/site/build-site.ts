import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build as buildWithVite } from "vite";
import { build as buildWithVitePress } from "vitepress";
import { buildExamples } from "../../docs/.site/examples/build.ts";
import { writePages } from "./pages.ts";
import { writeReference } from "./reference.ts";

/** Builds the manual as a static site, with the demo game and the widgets' live examples. `base` is the path that it is served at. */
export async function buildSite(outDir: string, base = "/"): Promise<void> {
  // A test runner's setting would bring in development builds.
  process.env.NODE_ENV = "production";
  mkdirSync(".cache", { recursive: true });
  const site = mkdtempSync(resolve(".cache/site-"));
  try {
    await writeReference(join(site, "reference"));
    writePages(site, base);
    await buildWithVite({
      logLevel: "error",
      define: { "import.meta.env.VITE_NO_SERVER": "true" },
      build: { outDir: join(site, "public/play"), reportCompressedSize: false },
    });
    await buildExamples(join(site, "public/live"));
    cpSync("docs/.site/theme", join(site, ".vitepress/theme"), { recursive: true });
    writeFileSync(
      join(site, ".vitepress/config.mjs"),
      `import { siteConfig } from "../../../scripts/site/config.ts";\nexport default siteConfig(${JSON.stringify(base)});`,
    );
    await buildWithVitePress(site, { outDir: resolve(outDir) });
  } finally {
    rmSync(site, { recursive: true });
  }
}
