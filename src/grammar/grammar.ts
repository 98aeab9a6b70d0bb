import { completions, type Completion } from "./completion.ts";
import { descendants, rulesThat, type Expression, type Rules } from "./expression.ts";
import { FirstPass, type CheckResult, type Syntax } from "./first-pass.ts";
import { placeOf } from "./place.ts";
import { readBnf, type Refuse } from "./read-bnf.ts";
import { runActions, type GrammarActions } from "./second-pass.ts";
import { verifyRules } from "./verify-rules.ts";

/** The options of `loadGrammar`. */
export interface GrammarOptions {
  /** Names the grammar in error messages. */
  name?: string;
  /** Rules that match one word of a list that may change, such as the players' names. */
  words?: Readonly<Record<string, () => readonly string[]>>;
  /** Terminals match in either case. */
  ignoreCase?: boolean;
  /** A terminal may not end in the middle of a word: 'go' does not match the start of "gone". */
  wholeWords?: boolean;
  /** What starts a comment in the source, such as "//". It runs to the end of the line. */
  comment?: string;
}

/** A loaded grammar. */
export interface Grammar {
  /** The first pass: the tokens, or the place of the fault and what was expected there. */
  check(source: string): CheckResult;
  /** Both passes. No action runs unless the whole source is right. */
  run(source: string, actions: GrammarActions): CheckResult;
  /** The terminals and listed words that could finish or follow the end of the source. */
  complete(source: string): Completion[];
}

/**
 * Loads a BNF grammar, whose first rule is the start. Throws a SyntaxError that gives line and column.
 *
 * @example
 * loadGrammar("<line> ::= 'laps' <#count>").run("laps 3", { laps: (args) => setLaps(args.number("count")) });
 */
export function loadGrammar(bnf: string, options: GrammarOptions = {}): Grammar {
  const name = options.name ?? "grammar";
  const refuse: Refuse = (at, cause) => {
    const { line, column } = placeOf(bnf, at);
    throw new SyntaxError(`${name}:${line}:${column}: ${cause}`);
  };
  const words = new Map(Object.entries(options.words ?? {}));
  const list = readBnf(bnf, refuse);
  const rules = verifyRules(list, new Set(words.keys()), refuse);
  const terminals = tokenTerminals(rules);
  const syntax: Syntax = {
    start: list[0]!.name,
    rules,
    characterRules: rulesThat(rules, isOneCharacter),
    words,
    ignoreCase: options.ignoreCase ?? false,
    wholeWords: options.wholeWords ?? false,
    gap: gapPattern(options.comment),
  };
  const check = (source: string): CheckResult => new FirstPass(syntax, source).run();
  return {
    check,
    complete: (source) => completions(syntax, source),
    run(source, actions) {
      const stray = Object.keys(actions).find((action) => !terminals.has(action));
      if (stray !== undefined)
        throw new Error(`${name} makes no token '${stray}', so its action could never run`);
      const result = check(source);
      if (result.ok) runActions(result.tokens, actions);
      return result;
    },
  };
}

function isOneCharacter(expression: Expression, characterRules: ReadonlySet<string>): boolean {
  const isOne = (part: Expression): boolean => isOneCharacter(part, characterRules);
  if (expression.kind === "choice") return expression.options.every(isOne);
  if (expression.kind === "sequence") {
    const consuming = expression.items.filter((item) => item.kind !== "not");
    return consuming.length === 1 && isOne(consuming[0]!);
  }
  return expression.kind === "set" || (expression.kind === "rule" && characterRules.has(expression.name));
}

function tokenTerminals(rules: Rules): Set<string> {
  const parts = [...rules.values()].flatMap((rule) => [...descendants(rule.body)]);
  return new Set(
    parts.flatMap((part) =>
      part.kind === "insert" || (part.kind === "terminal" && !part.silent) ? [part.text] : [],
    ),
  );
}

function gapPattern(comment: string | undefined): RegExp {
  if (!comment) return /\s*/y;
  return new RegExp(`\\s*(?:${comment.replace(/\W/g, "\\$&")}.*\\s*)*`, "y");
}
