export type { Completion } from "./completion.ts";
export type { CheckResult } from "./first-pass.ts";
export { loadGrammar, type Grammar, type GrammarOptions } from "./grammar.ts";
export type { Expectation, Mismatch } from "./mismatch.ts";
export type { ActionArguments, GrammarActions } from "./second-pass.ts";
export type { GrammarToken } from "./token.ts";
