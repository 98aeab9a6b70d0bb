import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The first entry whose folder holds a file says which folders it may import, and which packages not. */
const layers = [
  { folder: "net/enet/", may: ["net/enet/"], never: /./ },
  { folder: "net/codec/", may: ["net/codec/"], never: /solid|^node:/ },
  { folder: "net/state/", may: ["net/codec/", "net/state/"], never: /solid|^node:/ },
  { folder: "net/transport/udp.ts", may: ["net/enet/", "net/transport/"], never: /solid/ },
  { folder: "net/transport/", may: ["net/enet/", "net/transport/"], never: /solid|^node:/ },
  {
    folder: "net/session/",
    may: ["net/codec/", "net/enet/", "net/state/", "net/transport/", "net/session/"],
    never: /solid|^node:/,
  },
  { folder: "net/server/", may: ["net/"], never: /solid/ },
  { folder: "net/", may: ["net/"], except: "net/server/", never: /solid|^node:/ },
  { folder: "src/online/", may: ["src/", "net/"], never: /^solid-paddock/ },
  { folder: "src/testing/", may: ["src/", "net/"], never: /^solid-paddock/ },
  { folder: "src/", may: ["src/"], except: "src/online/", never: /^solid-paddock/ },
  { folder: "components/", may: ["components/", "src/"], never: /^solid-paddock/ },
  { folder: "cli/", may: ["cli/", "components/", "src/", "net/", "index.ts"] },
  { folder: "examples/", may: ["examples/"] },
  { folder: "stories/", may: ["stories/"] },
  { folder: "demo/", may: ["demo/"], never: /^(?!solid-|@solidjs\/|valibot$)/ },
];

const fromRoot = (path) => relative(root, path).split(sep).join("/");

function isAllowed(layer, file, specifier) {
  if (!specifier.startsWith(".")) return !layer.never?.test(specifier);
  const target = fromRoot(resolve(dirname(file), specifier));
  if (layer.except && target.startsWith(layer.except)) return false;
  return layer.may.some((folder) => target.startsWith(folder));
}

export const importDirection = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const layer = layers.find(({ folder }) => fromRoot(context.filename).startsWith(folder));
    if (!layer) return {};
    const check = ({ source }) => {
      if (typeof source?.value !== "string" || isAllowed(layer, context.filename, source.value)) return;
      context.report({
        node: source,
        message: `${layer.folder} may not import "${source.value}": see docs/architecture.md`,
      });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
