import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { normalizePath, type Plugin } from "vite";
import { kartFile } from "../../../stories/widgets/kart-model.ts";
import { dial, hills } from "../../../stories/widgets/pictures.ts";
import { sampleKarts, sampleTracks } from "../../../stories/widgets/sample-items.ts";

const FOLDER = normalizePath(fileURLToPath(new URL("../../widgets/", import.meta.url)));
const INDEX = "virtual:widget-examples";
/** Added to a page's path, it names the page's example as a module. */
const SUFFIX = ".example.tsx";

/** The names of the pages in docs/widgets. */
export const widgetPages = (): string[] =>
  readdirSync(FOLDER)
    .filter((file) => file.endsWith(".md"))
    .map((file) => file.slice(0, -".md".length));

function firstExample(page: string): string {
  const code = /^```tsx.*\r?\n([^]*?)^```/m.exec(readFileSync(page, "utf8"))?.[1];
  if (code?.includes("export default")) return code;
  throw new Error(`${page}: the first tsx block must have a screen as its default export`);
}

/** The images and the model that the examples name. They are the stories' own. */
function assets(): [path: string, content: string | Uint8Array][] {
  const svg = (dataUrl = ""): string => decodeURIComponent(dataUrl.slice(dataUrl.indexOf(",") + 1));
  return [
    ...sampleKarts(11).map(({ text, icon }): [string, string] => [`karts/${text}.svg`, svg(icon)]),
    ...sampleTracks(9).map(({ text, icon }): [string, string] => [
      `tracks/${text.split(" ")[0]}.svg`,
      svg(icon),
    ]),
    ["karts/Comet.glb", kartFile("#ff6b57")],
    ["novice.svg", svg(dial(0.1, "#74e36b"))],
    ["racer.svg", svg(dial(0.5, "#ffc233"))],
    ["expert.svg", svg(dial(0.9, "#ff6b57"))],
    ["hills.svg", svg(hills)],
  ];
}

/** Makes a module of the first example on each widget's page, so that what runs is what the page shows. */
export function widgetExamples(): Plugin {
  return {
    name: "widget-examples",
    enforce: "pre",
    resolveId: (id) => (id === INDEX ? `\0${INDEX}` : id.endsWith(SUFFIX) ? id : undefined),
    load(id) {
      if (id.endsWith(SUFFIX)) return firstExample(id.slice(0, -SUFFIX.length));
      if (id !== `\0${INDEX}`) return undefined;
      const entries = widgetPages().map(
        (name) => `${JSON.stringify(name)}: () => import(${JSON.stringify(`${FOLDER}${name}.md${SUFFIX}`)})`,
      );
      return `export default { ${entries.join(", ")} };`;
    },
    generateBundle() {
      for (const [fileName, source] of assets()) this.emitFile({ type: "asset", fileName, source });
    },
  };
}
