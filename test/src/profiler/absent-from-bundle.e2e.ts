import solid from "@solidjs/vite-plugin";
import { build, type Rolldown } from "vite";
import { expect, test } from "vitest";
import { sourceAliases } from "../../../scripts/source-aliases.ts";

/** The scripts and styles of a page that imports these names. */
async function bundleOf(names: string): Promise<string> {
  const entry = `import { ${names} } from "solid-paddock"; import { Host } from "solid-paddock/net";
    console.log(Host, ${names});`;
  const { output } = (await build({
    configFile: false,
    logLevel: "error",
    resolve: { alias: sourceAliases },
    plugins: [
      solid(),
      {
        name: "entry",
        resolveId: (id) => (id === "page" ? "\0page" : undefined),
        load: (id) => (id === "\0page" ? entry : undefined),
      },
    ],
    build: { write: false, rolldownOptions: { input: "page", external: [/^three(\/|$)/] } },
  })) as Rolldown.RolldownOutput;
  return output.map((file) => ("code" in file ? file.code : file.source)).join("\n");
}

test("the profiler, text, file readers and nine-slice styles are only in a page that uses them", async () => {
  const traces = ["mostlyStable", "traceEvents", ".pd-profiler", "OffscreenCanvas", "msgid", ".pd-slice-"];
  const [plain, full] = await Promise.all([
    bundleOf("Paddock, Screen, Button, lightSkin, useTranslate"),
    bundleOf("Paddock, makeProfiler, ProfilerOverlay, makeGlyphAtlas, loadLanguage, makeSkin"),
  ]);
  expect(traces.filter((trace) => full.includes(trace))).toEqual(traces);
  expect(traces.filter((trace) => plain.includes(trace))).toEqual([]);
});
