// npm run pictures -- [--skin light|high-contrast] [--out FOLDER] [NAME...]
// Draws the first example of each page in docs/widgets, for those who read the Markdown.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { openExamples } from "../docs/.site/examples/open.ts";
import { widgetPages } from "../docs/.site/examples/widget-examples.ts";

/** How much of the page the widgets use, so that a picture has no empty half. It runs in the page. */
const USED_HEIGHT = `Math.min(innerHeight, Math.round(24 + Math.max(
  ...[...document.querySelectorAll(".pd-screen .pd-widget")].map((widget) => widget.getBoundingClientRect().bottom))))`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { skin: { type: "string" }, out: { type: "string", default: "docs/images/widgets" } },
});

const pages = widgetPages();
const unknown = positionals.find((name) => !pages.includes(name));
if (unknown) throw new Error(`There is no page docs/widgets/${unknown}.md`);

const examples = await openExamples();
try {
  for (const name of positionals.length > 0 ? positionals : pages) {
    await examples.show(name, values.skin);
    const path = join(values.out, `${name}.png`);
    const clip = { x: 0, y: 0, width: 640, height: await examples.page.evaluate<number>(USED_HEIGHT) };
    await examples.page.screenshot({ path, clip, animations: "disabled" });
    console.log(path);
  }
} finally {
  await examples.close();
}
