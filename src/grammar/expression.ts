/** The right side of a rule. `at` is an offset into the BNF text, for error messages. */
export type Expression =
  | { kind: "choice"; options: Expression[] }
  | { kind: "sequence"; items: Expression[] }
  | { kind: "optional"; item: Expression }
  | { kind: "repeat"; item: Expression; at: number }
  | { kind: "not"; item: Expression; text: string }
  | { kind: "unspaced"; item: Expression }
  | { kind: "insert"; text: string; item: Expression }
  | { kind: "terminal"; text: string; silent: boolean }
  | { kind: "number"; name: string }
  | { kind: "set"; characters: ReadonlySet<string>; negated: boolean }
  | { kind: "rule"; name: string; at: number };

export interface Rule {
  name: string;
  body: Expression;
  at: number;
}

export type Rules = ReadonlyMap<string, Rule>;

export function childrenOf(expression: Expression): Expression[] {
  if (expression.kind === "choice") return expression.options;
  if (expression.kind === "sequence") return expression.items;
  return "item" in expression ? [expression.item] : [];
}

export function* descendants(expression: Expression): Generator<Expression> {
  yield expression;
  for (const child of childrenOf(expression)) yield* descendants(child);
}

/** The names of the rules whose body passes a test that may itself ask about other rules. */
export function rulesThat(
  rules: Rules,
  passes: (body: Expression, found: ReadonlySet<string>) => boolean,
): Set<string> {
  const found = new Set<string>();
  let before;
  do {
    before = found.size;
    for (const { name, body } of rules.values()) if (passes(body, found)) found.add(name);
  } while (found.size > before);
  return found;
}
