import { encodePath } from "../../src/formats/asset-paths.ts";
import type { MenuNode, MenuValue } from "../../src/formats/menu.ts";
import { expressionLines, INDENT, LINE_WIDTH, objectLiteral, oneLine, stringLiteral } from "./expression.ts";
import type { Expression } from "./expression.ts";

export interface ElementOptions {
  /** Goes before every image's path. */
  assetsUrl: string;
  /** A template's place and text come from its `props`. */
  isTemplate?: boolean;
}

// JSX gives "&", braces, angle brackets and runs of spaces meanings of their own.
const PLAIN_ATTRIBUTE = /^"[\p{L}\p{N} _.,:;/%#!?'()+-]*"$/u;
const PLAIN_TEXT = /^"(?=.{1,40}"$)[\p{L}\p{N}_.,:!?-]+( [\p{L}\p{N}_.,:!?-]+)*"$/u;

function toExpression(value: MenuValue, options: ElementOptions): Expression {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) {
    return { brackets: "[]", entries: value.map((item) => ({ value: toExpression(item, options) })) };
  }
  switch (value.kind) {
    case "message":
      return { callee: "t", argument: stringLiteral(value.text) };
    case "image":
      return stringLiteral(options.assetsUrl + encodePath(value.path));
    case "numbered":
      return stringLiteral(options.assetsUrl + value.pattern.path.split("%i").map(encodePath).join("%i"));
    case "object":
    case "control": {
      const fields = Object.entries(value.fields);
      const object = objectLiteral(fields.map(([name, field]) => [name, toExpression(field, options)]));
      if (value.kind === "object") return object;
      if (options.isTemplate) object.entries.push({ value: "...props.control" });
      return { callee: "speedDreamsStyle", argument: object };
    }
  }
}

interface Attribute {
  line: string;
  lines(indent: string): string[];
}

function toAttribute(name: string, expression: Expression): Attribute {
  const isPlain = typeof expression === "string" && PLAIN_ATTRIBUTE.test(expression);
  const line = expression === "true" ? name : `${name}=${isPlain ? expression : `{${oneLine(expression)}}`}`;
  return {
    line,
    lines: (indent) =>
      typeof expression === "string"
        ? [indent + line]
        : expressionLines(indent, `${name}={`, expression, "}"),
  };
}

/** A note must not end its comment, nor be read by a compiler as a directive such as "@jsxImportSource". */
const commentText = (note: string): string =>
  note
    .replace(/[\p{C}\s]+/gu, " ")
    .replaceAll("*/", "* /")
    .replaceAll("@", "(at)")
    .replaceAll("#", "# ");

export function elementLines(node: MenuNode, indent: string, options: ElementOptions): string[] {
  const { children: text, ...props } = node.props;
  const attributes = Object.entries(props).map(([name, value]) =>
    toAttribute(name, toExpression(value, options)),
  );
  const inner = indent + INDENT;
  const body = node.children.flatMap((child) => [
    ...(child.translatorNote ? [`${inner}{/* Translators: ${commentText(child.translatorNote)} */}`] : []),
    ...elementLines(child, inner, options),
  ]);

  let content = text === undefined ? undefined : toExpression(text, options);
  if (options.isTemplate && (node.widget === "Label" || node.widget === "Button")) {
    content = content === undefined ? "props.children" : `props.children ?? ${oneLine(content)}`;
  }
  if (options.isTemplate && node.widget.endsWith("Button"))
    attributes.push(toAttribute("onPress", "props.onPress"));
  if (typeof content === "string" && PLAIN_TEXT.test(content)) body.push(inner + content.slice(1, -1));
  else if (content !== undefined) body.push(...expressionLines(inner, "{", content, "}"));

  const start = [`${indent}<${node.widget}`, ...attributes.map(({ line }) => line)].join(" ");
  const end = `</${node.widget}>`;
  if (content !== undefined && body.length === 1 && attributes.length <= 1) {
    const whole = `${start}>${body[0]!.trim()}${end}`;
    if (whole.length <= LINE_WIDTH) return [whole];
  }
  const opening = start + (body.length > 0 ? ">" : " />");
  const openingLines =
    opening.length <= LINE_WIDTH
      ? [opening]
      : [
          `${indent}<${node.widget}`,
          ...attributes.flatMap((attribute) => attribute.lines(inner)),
          indent + (body.length > 0 ? ">" : "/>"),
        ];
  return body.length > 0 ? [...openingLines, ...body, indent + end] : openingLines;
}
