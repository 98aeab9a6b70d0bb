import { resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { codeBlocks, readManual, type Page } from "./markdown.ts";

interface Module {
  page: string;
  line: number;
  code: string;
}

/** These pages build one game between them. */
const THREE_PATHS = ["docs/add-menus.md", "docs/add-online.md", "docs/ship.md"];
const folderOf = ({ path }: Page): string => (THREE_PATHS.includes(path) ? "three-paths" : path);

/** Each block as a file in a folder for its page. Of two that name one file, the others import the later. */
function modulesOf(pages: Page[]): Map<string, Module> {
  const modules = new Map<string, Module>();
  for (const page of pages) {
    for (const { language, code, line, file } of codeBlocks(page).reverse()) {
      const extension = { ts: "ts", typescript: "ts", tsx: "tsx" }[language];
      if (!extension) continue;
      const named = resolve(".cache/manual", folderOf(page), file ?? `block.${extension}`).replaceAll(
        "\\",
        "/",
      );
      const path = modules.has(named) ? named.replace(/\.\w+$/, `-${modules.size}$&`) : named;
      modules.set(path, { page: page.path, line, code });
    }
  }
  return modules;
}

function typeErrors(modules: Map<string, Module>): string[] {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const options: ts.CompilerOptions = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, resolve(".")).options,
    incremental: false,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
  const paths = [...modules.keys()];
  const host = Object.assign(ts.createCompilerHost(options), {
    fileExists: (path: string) => modules.has(path) || ts.sys.fileExists(path),
    readFile: (path: string) => modules.get(path)?.code ?? ts.sys.readFile(path),
    directoryExists: (path: string) =>
      ts.sys.directoryExists(path) || paths.some((file) => file.startsWith(`${path}/`)),
  });
  const program = ts.createProgram([...paths, resolve("cli/vite/menu-types.d.ts")], options, host);
  return [...modules].flatMap(([path, { page, line }]) => {
    const file = program.getSourceFile(path)!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start = 0, messageText }) =>
        `${page}:${line + file.getLineAndCharacterOfPosition(start).line}: ` +
        ts.flattenDiagnosticMessageText(messageText, " "),
    );
  });
}

const faulty: Page = {
  path: "faulty.md",
  text: [
    "```tsx",
    'import { Spinner } from "solid-paddock";',
    'const laps = <Spinner max="nine" />;',
    "```",
    "- In a list:",
    "  ```ts",
    "  console.log(laps);",
    "  ```",
  ].join("\n"),
};

test("every TypeScript block of the manual type-checks alone, and a faulty one would not", () => {
  const errors = typeErrors(modulesOf([...readManual(), faulty]));
  expect(errors.filter((error) => !error.startsWith(faulty.path))).toEqual([]);
  expect(errors.toSorted()).toEqual([
    expect.stringMatching(/^faulty.md:3: .*'string' is not assignable/),
    expect.stringMatching(/^faulty.md:7: Cannot find name 'laps'/),
  ]);
}, 600_000);
