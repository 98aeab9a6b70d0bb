import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Application, ReflectionKind, type DeclarationReflection, type TypeDocOptions } from "typedoc";
import type { PluginOptions } from "typedoc-plugin-markdown";

/** The entry points, each with the name that TypeDoc gives its source file, and its folder in the reference. */
export const ENTRY_POINTS = [
  {
    name: "solid-paddock",
    source: "index",
    folder: "menus",
    holds: "Widgets, screens, input and online screens",
  },
  {
    name: "solid-paddock/net",
    source: "net",
    folder: "net",
    holds: "Lobbies, sessions and ENet, with no Solid",
  },
  {
    name: "solid-paddock/server",
    source: "net/server",
    folder: "server",
    holds: "The lobby server, for Node",
  },
  { name: "solid-paddock/vite", source: "cli/vite", folder: "vite", holds: "The Vite plugin" },
  {
    name: "solid-paddock/testing",
    source: "components/testing",
    folder: "testing",
    holds: "Virtual pads and lobbies",
  },
];

const OPTIONS: TypeDocOptions & PluginOptions = {
  entryPoints: ENTRY_POINTS.map(({ source }) => (source === "index" ? "index.ts" : `${source}/index.ts`)),
  tsconfig: "tsconfig.build.json",
  // `npm run typecheck` checks.
  skipErrorChecking: true,
  plugin: ["typedoc-plugin-markdown"],
  logLevel: "Error",
  readme: "none",
  entryFileName: "index",
  disableSources: true,
  excludePrivate: true,
  hideBreadcrumbs: true,
  hidePageHeader: true,
  useCodeBlocks: true,
  expandParameters: true,
  sanitizeComments: true,
  indexFormat: "table",
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
  // Type parameters in a title would be read as an HTML tag.
  pageTitleTemplates: { member: ({ rawName }) => rawName.replace(/<.*/s, "") },
};

const hasComment = (item: DeclarationReflection): boolean =>
  item.kindOf(ReflectionKind.Reference) ||
  [item, ...item.getAllSignatures()].some((part) => part.hasComment());

/** Writes the API reference into `folder` as Markdown, a page an export. Throws if one has no doc comment. */
export async function writeReference(folder: string): Promise<void> {
  const typedoc = await Application.bootstrapWithPlugins({ ...OPTIONS, out: folder });
  const project = await typedoc.convert();
  if (!project?.children) throw new Error("TypeDoc could not read the source");

  const undocumented: string[] = [];
  for (const module of project.children) {
    const entry = ENTRY_POINTS.find(({ source }) => source === module.name)!;
    module.name = entry.folder;
    for (const item of module.children ?? [])
      if (!hasComment(item)) undocumented.push(`${entry.name}: ${item.name}`);
  }
  await typedoc.generateOutputs(project);

  const rows = ENTRY_POINTS.map(
    ({ name, folder, holds }) => `| [\`${name}\`](${folder}/index.md) | ${holds} |`,
  );
  const overview = ["# API reference", "", "| Import from | Holds |", "| --- | --- |", ...rows, ""];
  writeFileSync(join(folder, "index.md"), overview.join("\n"));
  if (undocumented.length > 0)
    throw new Error(`These exports need a doc comment:\n${undocumented.join("\n")}`);
}
