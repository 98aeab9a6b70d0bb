import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { build, type Rolldown } from "vite";
import { filesIn } from "./build-source.ts";

const require = createRequire(import.meta.url);

/**
 * Vite's dev server hands the dependencies of a Solid library to the browser as they are, and these two hold
 * CommonJS. The package ships them as ES modules, so that an app needs no setting for them.
 */
const BUNDLED = [
  {
    name: "@rgrove/parse-xml",
    file: "parse-xml.js",
    exports: Object.keys(require("@rgrove/parse-xml") as object),
  },
  {
    name: "webrtc-adapter/src/js/common_shim.js",
    file: "webrtc-adapter.js",
    exports: ["shimConnectionState", "shimParameterlessSetLocalDescription"],
  },
];

function licencesOf({ moduleIds }: Rolldown.RenderedChunk): string {
  const folders = new Set(
    moduleIds.flatMap((id) => /^.*node_modules.(@[^/\\]+.)?[^/\\]+/.exec(id)?.[0] ?? []),
  );
  const notices = [...folders].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))!;
    return `/* ${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8")}*/`;
  });
  return notices.join("\n");
}

async function bundle(name: string, exports: string[]): Promise<string> {
  const { output } = (await build({
    configFile: false,
    logLevel: "error",
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === "entry" ? "\0entry" : undefined),
        load: (id) => (id === "\0entry" ? `export { ${exports} } from "${name}";` : undefined),
      },
    ],
    build: {
      write: false,
      minify: false,
      modulePreload: false,
      rolldownOptions: {
        input: "entry",
        preserveEntrySignatures: "strict",
        // The adapter imports an SDP parser for shims that are left out.
        treeshake: { moduleSideEffects: false },
        experimental: { attachDebugInfo: "none" },
      },
    },
  })) as Rolldown.RolldownOutput;
  return `${licencesOf(output[0])}\n${output[0].code}`;
}

/** Writes each of them into the output of `buildSource`, and points its imports there. */
export async function buildBundled(dist: string): Promise<void> {
  const scripts = filesIn(dist).filter((file) => /\.jsx?$/.test(file));
  mkdirSync(join(dist, "bundled"));
  for (const { name, file, exports } of BUNDLED) {
    const copy = join(dist, "bundled", file);
    writeFileSync(copy, await bundle(name, exports));
    for (const script of scripts) {
      const code = readFileSync(script, "utf8");
      const path = relative(dirname(script), copy).replaceAll(sep, "/");
      const pointed = code.replaceAll(`"${name}"`, `"${path}"`);
      if (pointed !== code) writeFileSync(script, pointed);
    }
  }
}
