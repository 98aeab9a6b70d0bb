/** Expressions, laid out as Prettier lays them out. Text from a file enters only through `stringLiteral`. */
export type Expression = string | { callee: string; argument: Expression } | Bracketed;

interface Bracketed {
  brackets: "{}" | "[]";
  entries: { key?: string; value: Expression }[];
}

export const LINE_WIDTH = 110;
export const INDENT = "  ";

const count = (text: string, character: string): number => text.split(character).length - 1;

/** Characters that cannot be seen, or that turn the text around them, are written as escapes. */
export function stringLiteral(text: string): string {
  const mark = count(text, '"') > count(text, "'") ? "'" : '"';
  const escaped = text
    .replaceAll("\\", "\\\\")
    .replaceAll(mark, `\\${mark}`)
    .replaceAll("\n", "\\n")
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
  return mark + escaped + mark;
}

export function objectLiteral(fields: [string, Expression][]): Bracketed {
  const key = (name: string): string => {
    // Written plainly or in quotes, this one would set the object's prototype.
    if (name === "__proto__") return `[${stringLiteral(name)}]`;
    return /^[A-Za-z_$][\w$]*$/.test(name) ? name : stringLiteral(name);
  };
  return { brackets: "{}", entries: fields.map(([name, value]) => ({ key: key(name), value })) };
}

const keyPrefix = (key: string | undefined): string => (key === undefined ? "" : `${key}: `);

export function oneLine(expression: Expression): string {
  if (typeof expression === "string") return expression;
  if ("callee" in expression) return `${expression.callee}(${oneLine(expression.argument)})`;
  const { brackets, entries } = expression;
  const inner = entries.map(({ key, value }) => keyPrefix(key) + oneLine(value)).join(", ");
  return brackets === "{}" && inner ? `{ ${inner} }` : brackets[0] + inner + brackets[1];
}

/** The lines of `before + expression + after`, broken only if one line is too long. */
export function expressionLines(
  indent: string,
  before: string,
  expression: Expression,
  after: string,
): string[] {
  const line = indent + before + oneLine(expression) + after;
  if (line.length <= LINE_WIDTH || typeof expression === "string") return [line];
  if ("callee" in expression) {
    const { callee, argument } = expression;
    return typeof argument === "string"
      ? [`${indent}${before}${callee}(`, `${indent}${INDENT}${argument},`, `${indent})${after}`]
      : expressionLines(indent, `${before}${callee}(`, argument, `)${after}`);
  }
  return [
    indent + before + expression.brackets[0],
    ...expression.entries.flatMap(({ key, value }) =>
      expressionLines(indent + INDENT, keyPrefix(key), value, ","),
    ),
    indent + expression.brackets[1] + after,
  ];
}
