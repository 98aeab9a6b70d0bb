type Formula = (n: number) => number;

const MAX_LENGTH = 500;

/** C's binary operators, from the loosest to the tightest. */
const LEVELS: Record<string, (a: number, b: number) => number | boolean>[] = [
  { "||": (a, b) => a !== 0 || b !== 0 },
  { "&&": (a, b) => a !== 0 && b !== 0 },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];

/** Turns the C expression of a `Plural-Forms` header into closures: a file's text is never run as code. */
export function compilePluralRule(expression: string): Formula {
  if (expression.length > MAX_LENGTH) throw new SyntaxError(`it is longer than ${MAX_LENGTH} characters`);
  // Some tools spell the logical operators as Python does.
  const tokens: string[] =
    expression
      .replace(/\band\b/g, "&&")
      .replace(/\bor\b/g, "||")
      .match(/\d+|[=!<>]=|&&|\|\||\S/g) ?? [];

  const take = (token: string): boolean => tokens[0] === token && Boolean(tokens.shift());
  const unexpected = (wanted: string): never => {
    throw new SyntaxError(`expected ${wanted} but found ${tokens[0] ? `"${tokens[0]}"` : "its end"}`);
  };

  function operand(): Formula {
    if (take("n")) return (n) => n;
    if (take("!")) {
      const negated = operand();
      return (n) => Number(!negated(n));
    }
    if (take("(")) {
      const inner = conditional();
      return take(")") ? inner : unexpected('")"');
    }
    if (!/^\d/.test(tokens[0] ?? "")) return unexpected("n or a number");
    const value = Number(tokens.shift());
    return () => value;
  }

  function binary(level: number): Formula {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let term = binary(level + 1);
    while (Object.hasOwn(operators, tokens[0] ?? "")) {
      const [left, apply, right] = [term, operators[tokens.shift()!]!, binary(level + 1)];
      term = (n) => Number(apply(left(n), right(n)));
    }
    return term;
  }

  function conditional(): Formula {
    const condition = binary(0);
    if (!take("?")) return condition;
    const then = conditional();
    const otherwise = take(":") ? conditional() : unexpected('":"');
    return (n) => (condition(n) ? then(n) : otherwise(n));
  }

  const rule = conditional();
  return tokens.length === 0 ? rule : unexpected("an operator");
}
