import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSource } from "./build-source.ts";

export const REPORT_FOLDER = "test/package/api";

type Target = string | { types: string; default?: string };

/** The declaration file of each entry point that has code, by the name of its report. */
function entryPoints(): [string, string][] {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8")) as { exports: Record<string, Target> };
  return Object.entries(exports).flatMap(([subpath, target]): [string, string][] =>
    // The standalone entry point only gathers the others, and Solid.
    typeof target === "object" && target.default && subpath !== "./standalone"
      ? [[subpath.slice(2) || "index", target.types]]
      : [],
  );
}

const configFor = (folder: string, name: string, types: string): ExtractorConfig =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: join(folder, types),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: "esnext", module: "nodenext", types: ["node"], skipLibCheck: true },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: join(folder, "drafts"),
        // A type that is not exported is still a promise if an export's signature uses it.
        includeForgottenExports: true,
      },
    },
  });

/** Signatures alone, so that rewording a comment changes no report. */
const signaturesIn = (markdown: string): string =>
  `${/```ts\n([^]*)```/
    .exec(markdown)![1]!
    .replace(/^ *(\/\/.*|\/\*[^]*?\*\/)\n/gm, "")
    .trim()}\n`;

/** The public API as it is in the source now: each report's text, by its file's name. */
export function reportApi(): Record<string, string> {
  mkdirSync(".cache", { recursive: true });
  const folder = mkdtempSync(resolve(".cache/api-"));
  try {
    buildSource(join(folder, "dist"));
    writeFileSync(join(folder, "package.json"), readFileSync("package.json"));
    const configs = entryPoints().map(([name, types]) => [name, configFor(folder, name, types)] as const);
    const additionalEntryPoints = configs.map(([, config]) => config.mainEntryPointFilePath);
    const compilerState = CompilerState.create(configs[0]![1], { additionalEntryPoints });
    return Object.fromEntries(
      configs.map(([name, config]) => {
        Extractor.invoke(config, {
          compilerState,
          localBuild: true,
          messageCallback: (message) => (message.handled = true),
        });
        return [`${name}.txt`, signaturesIn(readFileSync(join(folder, `${name}.api.md`), "utf8"))];
      }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
