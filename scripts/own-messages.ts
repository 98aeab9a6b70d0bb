import { readdirSync, readFileSync } from "node:fs";
import { createItem, stringifyPo, type PoItem } from "pofile-ts";
import ts from "typescript";

export const templateFile = "locales/paddock.pot";

/** For `t` and `t.context("…")`: the context, which plain `t` lacks. */
function translatorOf(node: ts.Expression): { context?: ts.Expression } | undefined {
  if (ts.isIdentifier(node)) return node.text === "t" ? {} : undefined;
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { name, expression } = node.expression;
  return name.text === "context" && translatorOf(expression) ? { context: node.arguments[0] } : undefined;
}

/** Each call of `t`, `t.plural` and their `t.context` forms in a source file. */
export function messagesIn(file: string, text: string): PoItem[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const lines = text.split("\n");
  const lineOf = (node: ts.Node): number => source.getLineAndCharacterOfPosition(node.getStart()).line;
  const found: PoItem[] = [];

  function visit(node: ts.Node): void {
    if (ts.isCallExpression(node)) addCall(node);
    ts.forEachChild(node, visit);
  }

  function addCall(call: ts.CallExpression): void {
    const { expression: callee, arguments: args } = call;
    const isPlural = ts.isPropertyAccessExpression(callee) && callee.name.text === "plural";
    const translator = translatorOf(isPlural ? callee.expression : callee);
    if (!translator) return;
    const literal = (node: ts.Expression | undefined): string => {
      if (node && ts.isStringLiteralLike(node)) return node.text;
      throw new Error(
        `${file}:${lineOf(call) + 1}: t needs string literals, or translators never see the message`,
      );
    };
    const note = /Translators: (.*?)\s*(?:\*\/.*)?$/.exec(lines[lineOf(call) - 1] ?? "")?.[1];
    found.push({
      ...createItem(),
      msgid: literal(args[0]),
      msgid_plural: isPlural ? literal(args[1]) : null,
      msgctxt: translator.context ? literal(translator.context) : null,
      // Line numbers would change the template with every edit.
      references: [file],
      extractedComments: note ? [note] : [],
    });
  }

  visit(source);
  return found;
}

/** Every message in the folders, which are the library's unless given, once each and in the order of the files. */
export function ownMessages(folders = ["components", "src"]): PoItem[] {
  const files = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => /\.tsx?$/.test(file))
    .sort();
  const messages = new Map<string, PoItem>();
  for (const item of files.flatMap((file) => messagesIn(file, readFileSync(file, "utf8")))) {
    const key = JSON.stringify([item.msgctxt, item.msgid]);
    const first = messages.get(key) ?? item;
    messages.set(key, {
      ...first,
      references: [...new Set([...first.references, ...item.references])],
      extractedComments: [...new Set([...first.extractedComments, ...item.extractedComments])],
    });
  }
  return [...messages.values()];
}

export const printTemplate = (items: PoItem[]): string =>
  stringifyPo(
    {
      comments: ["Keep each {placeholder} as it is."],
      headers: {
        "Project-Id-Version": "solid-paddock",
        Language: "",
        "MIME-Version": "1.0",
        "Content-Type": "text/plain; charset=UTF-8",
        "Content-Transfer-Encoding": "8bit",
        "Plural-Forms": "nplurals=INTEGER; plural=EXPRESSION;",
      },
      items,
    },
    { foldLength: 0 },
  );
