import solid from "@solidjs/vite-plugin";
import { gzipSync } from "node:zlib";
import { build, type Rolldown } from "vite";

export interface Weight {
  /** Gzipped bytes of the scripts and styles that the page loads at once. */
  first: number;
  /** The files that it loads only when it needs them. */
  lazy: { name: string; bytes: number }[];
  /** Each module that left code or styles in any file, with its length before minifying. */
  modules: Map<string, number>;
}

type File = Rolldown.OutputChunk | Rolldown.OutputAsset;

const gzipped = (file: File): number =>
  gzipSync(file.type === "chunk" ? file.code : file.source, { level: 9 }).length;

/** Builds one page of the app in `root` as Vite does by default, and writes nothing. */
export async function weigh(root: string, page: string): Promise<Weight> {
  process.env.NODE_ENV = "production";
  const { output } = (await build({
    configFile: false,
    root,
    logLevel: "error",
    plugins: [solid()],
    build: { write: false, reportCompressedSize: false, rolldownOptions: { input: page } },
  })) as Rolldown.RolldownOutput;

  const first = new Set<File>([output[0]]);
  for (const file of first) {
    if (file.type !== "chunk") continue;
    const needed = [...file.imports, ...(file.viteMetadata?.importedCss ?? [])];
    for (const other of output) if (needed.includes(other.fileName)) first.add(other);
  }
  const modules = output.flatMap((file) => (file.type === "chunk" ? Object.entries(file.modules) : []));
  return {
    first: [...first].reduce((sum, file) => sum + gzipped(file), 0),
    lazy: output
      .filter((file) => !first.has(file))
      .map((file) => ({
        name: file.fileName.replace(/^assets\/|-[\w-]{8}(?=\.)/g, ""),
        bytes: gzipped(file),
      })),
    modules: new Map(
      modules
        .filter(([id, { renderedLength }]) => renderedLength > 0 || id.endsWith(".css"))
        .map(([id, { renderedLength }]) => [
          id.split("node_modules/").at(-1)!.replace("\0", ""),
          renderedLength,
        ]),
    ),
  };
}
