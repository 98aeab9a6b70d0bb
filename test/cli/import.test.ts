import { execFile } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { check, resolveConfig } from "prettier";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { printMenu } from "../../cli/import/print-menu.ts";
import { readMenu } from "../../src/formats/read-menu.ts";
import { corpusMenus, importedModule } from "../support/corpus-menus.ts";
import { corpus } from "../support/needs.ts";
import { makeScratchFolder, type ScratchFolder } from "../support/scratch-folder.ts";
import { controls, paramsFile, section } from "../support/speed-dreams-xml.ts";

const print = (source: string, name = "test"): string => printMenu(readMenu(source), { name });

test("a menu is printed as a person would write it", () => {
  const source = `<stkgui><div layout="vertical-row" x="0" y="2%" width="100%" height="fit">
    <header text="Race setup" I18N="A title" text_align="left"/>
    <spacer width="10" height="2%"/>
    <spinner id="laps" min_value="0" max_value="9" wrap_around="true" icon="gui/lap %i.png"/>
    <button id="go" raw_text="Go"/>
  </div></stkgui>`;
  expect(print(source, "race_setup"))
    .toBe(`import { Button, Column, Header, Screen, Spacer, Spinner, useTranslate } from "solid-paddock";

export default function RaceSetup() {
  const t = useTranslate();
  return (
    <Screen layout="free">
      <Column y="2%" width="100%" height="fit">
        {/* Translators: A title */}
        <Header>{t("Race setup")}</Header>
        <Spacer height="2%" />
        <Spinner id="laps" max={9} wrapAround icon="gui/lap%20%i.png" />
        <Button id="go">Go</Button>
      </Column>
    </Screen>
  );
}
`);
});

test.each([
  ["screen", "ScreenMenu"],
  ["2players", "Menu2players"],
  ["écran-été", "EcranEte"],
  ["メニュー", "Menu"],
])("the file %s gives the component %s", (name, component) => {
  expect(print("<stkgui/>", name)).toContain(`export default function ${component}() {`);
});

describe("a file's text never becomes code", () => {
  const pieces = [
    '"',
    "'",
    "\\",
    "{",
    "}",
    "<",
    ">",
    "&",
    "&lt;",
    "*/",
    "/*",
    "//",
    "`",
    "${",
    "\n",
    "\u2028",
  ];
  const words = ["a", " ", "é", "🏁", "\u202e", "@jsxImportSource x", "run()", "__proto__"];
  const hostile = fc
    .array(fc.constantFrom(...pieces, ...words), { minLength: 1, maxLength: 8 })
    .map((parts) => parts.join("").trim())
    .filter((text) => text !== "");
  const escapeXml = (text: string): string => text.replace(/[^\w ]/gu, (mark) => `&#${mark.codePointAt(0)};`);

  /** The module's strings and its calls, as the compiler reads them. */
  function parse(code: string): { strings: string[]; calls: string[] } {
    const { diagnostics } = ts.transpileModule(code, {
      fileName: "a.tsx",
      reportDiagnostics: true,
      compilerOptions: { jsx: ts.JsxEmit.Preserve },
    });
    expect(diagnostics).toEqual([]);
    const found = { strings: [] as string[], calls: [] as string[] };
    const visit = (node: ts.Node): void => {
      if (ts.isStringLiteral(node) || ts.isJsxText(node)) found.strings.push(node.text.trim());
      if (ts.isCallExpression(node)) found.calls.push(node.expression.getText());
      node.forEachChild(visit);
    };
    visit(ts.createSourceFile("a.tsx", code, ts.ScriptTarget.Latest, true));
    return found;
  }

  test("in ids, texts and translator notes", () => {
    const property = fc.property(hostile, (text) => {
      const value = escapeXml(text);
      const code = print(
        `<stkgui><label id="${value}" raw_text="${value}"/><button text="${value}" I18N="${value}"/></stkgui>`,
        text,
      );
      const { strings, calls } = parse(code);
      expect(strings.filter((string) => string === text)).toHaveLength(3);
      expect(calls).toEqual(["useTranslate", "t"]);
      expect(code).not.toMatch(/\/\* Translators:.*@|[\u202e\u2028]/);
    });
    fc.assert(property, { seed: 6, numRuns: 150 });
  });

  test("in the names of templates and properties", () => {
    const property = fc.property(hostile, (text) => {
      const value = escapeXml(text);
      const file = paramsFile(
        controls("template", { [value]: { type: "label" } }),
        section("properties", { [value]: value }),
      );
      const { strings, calls } = parse(print(file));
      expect(strings).toContain(text);
      expect(calls).toEqual(["speedDreamsStyle"]);
    });
    fc.assert(property, { seed: 6, numRuns: 100 });
  });
});

describe("paddock import", () => {
  let folder: ScratchFolder;
  beforeAll(async () => void (folder = await makeScratchFolder()));
  afterAll(() => folder.remove());

  async function run(files: Record<string, string>, ...args: string[]) {
    await folder.write(files);
    const command = [join(process.cwd(), "bin/paddock.js"), "import", ...args];
    return new Promise<{ status: unknown; out: string; err: string }>((resolve) =>
      execFile(process.execPath, command, { cwd: folder.path }, (error, out, err) =>
        resolve({ status: error?.code ?? 0, out, err }),
      ),
    );
  }

  test("prints warnings apart from the TSX, and names images as they are on disk", async () => {
    const menu =
      '<stkgui>\n<icon icon="GUI/Logo.PNG" widht="1"/><icon icon="gui/x.png" alt_icon="gui/logo.png"/></stkgui>';
    const files = { "gui/screens/a.stkgui": menu, "gui/logo.png": "" };
    const { status, out, err } = await run(files, "gui/screens/a.stkgui", "--assets-url", "/art");
    expect(status).toBe(0);
    expect(out.match(/icon="[^"]*"/g)).toEqual(['icon="/art/gui/logo.png"', 'icon="/art/gui/logo.png"']);
    expect(err).toBe(
      'warning: gui/screens/a.stkgui:2:27: unknown attribute "widht"; the nearest known is "width"\n',
    );
  });

  test("finds the screen.xml of a Speed Dreams folder", async () => {
    const files = {
      "data/menu/a.xml": paramsFile(controls("static", {})),
      "config/screen.xml": paramsFile(section("Menu Settings", {}, section("tip", { y: 7 }))),
    };
    expect((await run(files, "data/menu/a.xml")).out).toContain("<SpeedDreamsScreen tip={{ y: 7 }} />");
  });

  test.each([
    ["broken.stkgui", "broken.stkgui:2:6: missing end tag for element div"],
    ["absent.stkgui", "absent.stkgui: there is no such file"],
  ])("exits with status 1 and the cause for %s", async (file, cause) => {
    expect(await run({ "broken.stkgui": "<stkgui>\n<div></stkgui>" }, file)).toEqual({
      status: 1,
      out: "",
      err: expect.stringContaining(cause),
    });
  });
});

describe.skipIf(!corpus)("the output for every corpus file", () => {
  test("is formatted", async () => {
    const options = { ...(await resolveConfig("index.ts")), parser: "typescript", filepath: "menu.tsx" };
    const unformatted = [];
    for (const { file } of corpusMenus()) {
      if (!(await check(await importedModule(file), options))) unformatted.push(file);
    }
    expect(unformatted).toEqual([]);
  });

  test("type-checks against the public exports", { timeout: 180_000 }, async () => {
    const modules = new Map<string, string>();
    for (const { file, name } of corpusMenus()) {
      modules.set(join(process.cwd(), `${name.replaceAll("/", "-")}.tsx`), await importedModule(file));
    }
    const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
    const host = ts.createCompilerHost(options);
    host.readFile = (file) => modules.get(file) ?? ts.sys.readFile(file);
    const program = ts.createProgram([...modules.keys()], { ...options, noUnusedLocals: true }, host);
    const errors = [...modules.keys()].flatMap((file) => {
      const source = program.getSourceFile(file)!;
      return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    });
    expect(ts.formatDiagnostics(errors, host)).toBe("");
  });
});
