import { readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

/** By file: when it was read, and the files that it imports. Editors keep the linter running between edits. */
const known = new Map();

function importsOf(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || !/\.[jt]sx?$/.test(file)) return [];
  if (known.get(file)?.changed !== stats.mtimeMs) {
    const imports = ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => resolve(dirname(file), fileName));
    known.set(file, { changed: stats.mtimeMs, imports });
  }
  return known.get(file).imports;
}

/** The shortest chain of imports from `start` to `goal`. It skips the files in `seen`, and adds those that it visits. */
function chainBetween(start, goal, seen) {
  const chains = [[start]];
  for (const chain of chains) {
    const file = chain.at(-1);
    if (file === goal) return chain;
    if (seen.has(file)) continue;
    seen.add(file);
    for (const next of importsOf(file)) chains.push([...chain, next]);
  }
  return undefined;
}

/** Refuses an import that leads back to its own file. Imports of types and lazy imports count too. */
export const importCycles = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const file = context.filename;
    const deadEnds = new Set();
    const check = ({ source }) => {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const chain = chainBetween(resolve(dirname(file), source.value), file, deadEnds);
      if (!chain) return;
      deadEnds.clear();
      const names = [file, ...chain].map((step) => relative(dirname(file), step));
      context.report({ node: source, message: `Import cycle: ${names.join(" → ")}` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
