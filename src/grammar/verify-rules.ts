import { childrenOf, descendants, rulesThat, type Expression, type Rule, type Rules } from "./expression.ts";
import type { Refuse } from "./read-bnf.ts";

/** Refuses whatever would make the first pass fail, loop or recurse for ever. */
export function verifyRules(list: Rule[], wordLists: ReadonlySet<string>, refuse: Refuse): Rules {
  const rules = new Map<string, Rule>();
  for (const rule of list) {
    if (rules.has(rule.name)) refuse(rule.at, `<${rule.name}> is defined twice; join the two with |`);
    if (wordLists.has(rule.name)) refuse(rule.at, `<${rule.name}> is already a word list`);
    rules.set(rule.name, rule);
  }
  const emptyRules = rulesThat(rules, canBeEmpty);
  for (const part of list.flatMap((rule) => [...descendants(rule.body)])) {
    if (part.kind === "rule" && !rules.has(part.name) && !wordLists.has(part.name)) {
      refuse(part.at, `<${part.name}> is not defined`);
    }
    if (part.kind === "repeat" && canBeEmpty(part.item, emptyRules)) {
      refuse(part.at, "what is in { } can match nothing, so it would repeat for ever");
    }
  }
  refuseLeftRecursion(rules, emptyRules, refuse);
  return rules;
}

function canBeEmpty(expression: Expression, emptyRules: ReadonlySet<string>): boolean {
  const empty = (child: Expression): boolean => canBeEmpty(child, emptyRules);
  switch (expression.kind) {
    case "optional":
    case "repeat":
    case "not":
      return true;
    case "choice":
      return expression.options.some(empty);
    case "sequence":
    case "unspaced":
    case "insert":
      return childrenOf(expression).every(empty);
    case "rule":
      return emptyRules.has(expression.name);
    default:
      return false;
  }
}

/** The rules that an expression may enter before it has read a character. */
function* leadingRules(expression: Expression, emptyRules: ReadonlySet<string>): Generator<string> {
  if (expression.kind === "rule") yield expression.name;
  for (const child of childrenOf(expression)) {
    yield* leadingRules(child, emptyRules);
    if (expression.kind === "sequence" && !canBeEmpty(child, emptyRules)) return;
  }
}

function refuseLeftRecursion(rules: Rules, emptyRules: ReadonlySet<string>, refuse: Refuse): void {
  const cleared = new Set<string>();
  const visit = (name: string, path: string[]): void => {
    const rule = rules.get(name);
    if (!rule || cleared.has(name)) return;
    if (path.includes(name)) {
      const cycle = [...path.slice(path.indexOf(name)), name].map((step) => `<${step}>`).join(" -> ");
      refuse(rule.at, `left recursion: ${cycle}; write the repetition with { }`);
    }
    for (const next of leadingRules(rule.body, emptyRules)) visit(next, [...path, name]);
    cleared.add(name);
  };
  for (const name of rules.keys()) visit(name, []);
}
