import { allNodes, allValues, isKind, type Menu, type MenuNode } from "../../src/formats/menu.ts";
import { elementLines, type ElementOptions } from "./element-lines.ts";
import { expressionLines, INDENT, LINE_WIDTH, objectLiteral, stringLiteral } from "./expression.ts";

export interface PrintOptions {
  /** The component is named after it: "race_setup" gives `RaceSetup`. */
  name: string;
  assetsUrl?: string;
}

// Names that a component must not hide, beside those that the module imports.
const GLOBALS = ["String", "Object", "Infinity", "NaN"];

/** A TSX module whose default export draws the menu. */
export function printMenu(menu: Menu, { name, assetsUrl = "" }: PrintOptions): string {
  const imports = importedNames(menu);
  const taken = new Set([...GLOBALS, ...imports.map((imported) => imported.replace("type ", ""))]);
  const claim = (wanted: string): string => {
    const base = taken.has(wanted) ? `${wanted}Menu` : wanted;
    let unique = base;
    for (let suffix = 2; taken.has(unique); suffix++) unique = base + suffix;
    taken.add(unique);
    return unique;
  };

  const properties = Object.entries(menu.properties).map(([key, value]): [string, string] => [
    key,
    typeof value === "string" ? stringLiteral(value) : String(value),
  ]);
  const blocks = [
    importLines(imports),
    properties.length > 0
      ? expressionLines("", "export const properties = ", objectLiteral(properties), ";")
      : [],
    menu.music ? [`export const music = ${stringLiteral(menu.music)};`] : [],
    componentLines(`export default function ${claim(pascalCase(name))}()`, menu.root, { assetsUrl }),
    ...menu.templates.map((template) => {
      const component = claim(`${pascalCase(String(template.props.id))}Template`);
      const options = { assetsUrl, isTemplate: true };
      return componentLines(
        `export function ${component}(props: SpeedDreamsTemplateProps)`,
        template,
        options,
      );
    }),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function pascalCase(name: string): string {
  const words =
    name
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z0-9]+/g) ?? [];
  const joined = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join("");
  return /^[A-Z]/.test(joined) ? joined : `Menu${joined}`;
}

const uses = (nodes: MenuNode[], kind: string): boolean =>
  allValues(nodes).some((value) => isKind(value, kind));

function importedNames({ root, templates }: Menu): string[] {
  const nodes = [root, ...templates];
  return [
    ...[...new Set(allNodes(nodes).map((node) => node.widget))].sort(),
    ...(uses(nodes, "control") ? ["speedDreamsStyle"] : []),
    ...(uses(nodes, "message") ? ["useTranslate"] : []),
    ...(templates.length > 0 ? ["type SpeedDreamsTemplateProps"] : []),
  ];
}

function importLines(names: string[]): string[] {
  const line = `import { ${names.join(", ")} } from "solid-paddock";`;
  if (line.length <= LINE_WIDTH) return [line];
  return ["import {", ...names.map((name) => `${INDENT}${name},`), '} from "solid-paddock";'];
}

function componentLines(signature: string, node: MenuNode, options: ElementOptions): string[] {
  const element = elementLines(node, INDENT + INDENT, options);
  const short = `${INDENT}return ${element[0]!.trim()};`;
  return [
    `${signature} {`,
    ...(uses([node], "message") ? [`${INDENT}const t = useTranslate();`] : []),
    ...(element.length === 1 && short.length <= LINE_WIDTH
      ? [short]
      : [`${INDENT}return (`, ...element, `${INDENT});`]),
    "}",
  ];
}
