import { readdirSync, readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { lacks } from "../../support/needs.ts";
import { makeScratchFolder } from "../../support/scratch-folder.ts";
import { servePage } from "../../support/served-page.ts";

const FOLDERS =
  `background bubble button checkbox combo-box container hold-button icon label list progress-bar qr-code
  rating-bar ribbon ribbon-grid spinner`.split(/\s+/);
const RELATIVE_IMPORT = /^import (?:(type )?\{([^}]*)\} from )?"(\.[^"]+)";/gm;

function publicNames() {
  const program = ts.createProgram(["index.ts"], {
    module: ts.ModuleKind.NodeNext,
    jsx: ts.JsxEmit.Preserve,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const root = checker.getSymbolAtLocation(program.getSourceFile("index.ts")!)!;
  return new Set(checker.getExportsOfModule(root).map(({ name }) => name));
}

/** Follows "Starting from one of ours" in docs/widgets.md. Gives the copied files by path. */
function copyWidget(name: string, exported: Set<string>) {
  const folder = `components/widgets/${name}`;
  const files = new Map<string, string>();

  function copy(path: string) {
    if (files.has(path)) return;
    files.set(path, "");
    const text = readFileSync(path, "utf8").replace(RELATIVE_IMPORT, (line, type = "", list, from) => {
      const target = posix.join(posix.dirname(path), from);
      if (list === undefined || target.startsWith(`${folder}/`)) return (copy(target), line);
      const names = list
        .split(",")
        .map((each) => each.trim())
        .filter(Boolean);
      const ours = names.filter((each) => exported.has(each.replace("type ", "")));
      const helpers = names.filter((each) => !ours.includes(each));
      if (helpers.length > 0) copy(target);
      const fromPackage = `import ${type}{ ${ours} } from "solid-paddock";`;
      return helpers.length > 0 ? `${fromPackage} import ${type}{ ${helpers} } from "${from}";` : fromPackage;
    });
    files.set(path, text);
  }

  for (const file of readdirSync(folder)) copy(`${folder}/${file}`);
  return files;
}

const MAIN = `
import { render } from "@solidjs/web";
import { Button, Paddock, Screen } from "solid-paddock";
import { Checkbox } from "./checkbox/components/widgets/checkbox/checkbox.tsx";
import { ComboBox } from "./combo-box/components/widgets/combo-box/combo-box.tsx";
import { List } from "./list/components/widgets/list/list.tsx";
import { Ribbon } from "./ribbon/components/widgets/ribbon/ribbon.tsx";
import { Spinner } from "./spinner/components/widgets/spinner/spinner.tsx";

window.changes = [];
const onChange = (value) => changes.push(value);
render(() => (
  <Paddock>
    <Screen>
      <Spinner onChange={onChange} />
      <Checkbox label="On" onChange={onChange} />
      <ComboBox options={["Sun", "Rain"]} onChange={onChange} />
      <Ribbon onChange={onChange}><Button id="red" /><Button id="blue" /></Ribbon>
      <List items={["Harbour", "Canyon"]} onChange={onChange} />
    </Screen>
  </Paddock>
), document.body);`;

describe("a widget that is copied out of the repository", () => {
  let copies, project;
  beforeAll(async () => {
    const exported = publicNames();
    copies = new Map(FOLDERS.map((name) => [name, copyWidget(name, exported)]));
    // Inside the checkout, so that the page's imports resolve.
    project = await makeScratchFolder(".cache");
  });
  afterAll(() => project?.remove());

  test.each(FOLDERS)("needs only public exports and plain helpers: %s", (name) => {
    const tied = [...copies.get(name)].filter(
      ([path, text]) =>
        path.startsWith("src/engine/") || (!path.includes(`/${name}/`) && /createContext/.test(text)),
    );
    expect(tied.map(([path]) => path)).toEqual([]);
  });

  test.skipIf(lacks("chromium"))("works among the package's own", async () => {
    const files = [...copies].flatMap(([name, copy]) =>
      [...copy].map(([path, text]) => [`${name}/${path}`, text]),
    );
    await project.write({
      ...Object.fromEntries(files),
      "main.jsx": MAIN,
      "index.html": '<!doctype html><script type="module" src="./main.jsx"></script>',
    });
    const [server, browser] = await Promise.all([servePage(resolve(project.path)), launchChromium()]);
    onTestFinished(() => browser.close().finally(server.close));
    const page = await browser.newPage();
    await page.goto(`${server.origin}/index.html`);
    await page.locator("[data-focus]").waitFor();
    for (const key of ["ArrowRight", "Enter", "ArrowRight", "ArrowRight", "ArrowDown"]) {
      await page.keyboard.press(key);
      await page.keyboard.press("ArrowDown");
    }
    expect(await page.evaluate("changes.slice(0, 6)")).toEqual([
      1,
      true,
      "Rain",
      "blue",
      "Harbour",
      "Canyon",
    ]);
  });
});
