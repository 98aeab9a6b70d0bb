import type { GrammarToken } from "./token.ts";

/** The tokens between an action's terminal and the next terminal that has an action. */
export interface ActionArguments {
  /** All of them, in order. */
  readonly tokens: readonly GrammarToken[];
  /** The first label from the rule or word list `name`. Throws if there is none and no fallback. */
  label(name: string, fallback?: string): string;
  /** The first `<#name>`. Throws if there is none and no fallback. */
  number(name: string, fallback?: number): number;
  /** Whether this terminal, number or label is among the tokens. */
  has(name: string): boolean;
}

/** What to run for each terminal, by its text. */
export type GrammarActions = Readonly<Record<string, (args: ActionArguments) => void>>;

function argumentsOf(action: string, tokens: GrammarToken[]): ActionArguments {
  const textOf = (kind: GrammarToken["kind"], name: string): string | undefined =>
    tokens.find((token) => token.kind === kind && token.name === name)?.text;
  const missing = (what: string): never => {
    throw new Error(`No ${what} follows '${action}'; if it is optional, give a fallback`);
  };
  return {
    tokens,
    label: (name, fallback) => textOf("label", name) ?? fallback ?? missing(`<${name}>`),
    number: (name, fallback) => Number(textOf("number", name) ?? fallback ?? missing(`<#${name}>`)),
    has: (name) => tokens.some((token) => token.name === name),
  };
}

export function runActions(tokens: readonly GrammarToken[], actions: GrammarActions): void {
  const calls: { action: string; following: GrammarToken[] }[] = [];
  for (const token of tokens) {
    const hasAction = token.kind === "terminal" && Object.hasOwn(actions, token.name);
    if (hasAction) calls.push({ action: token.name, following: [] });
    else calls.at(-1)?.following.push(token);
  }
  for (const { action, following } of calls) actions[action]!(argumentsOf(action, following));
}
