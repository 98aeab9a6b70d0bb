import { isRecord } from "../codec/kind-of.ts";

/**
 * How parts of the state travel. A path is keys joined by dots, where `*` stands for any key or any item
 * of an array. A hint covers everything under its path.
 *
 * @example
 * { precision: { "karts.*.position": 0.01 }, fast: ["karts.*.position"] }
 */
export interface StateHints {
  /**
   * Rounds numbers to a multiple of a step, or to 32-bit floats, on every machine. Only the host's draft
   * keeps the exact number, so that changes smaller than a step still add up.
   */
  precision?: Readonly<Record<string, number | "float32">>;
  /**
   * Numbers, booleans and short texts under these paths travel unreliably, and the newest wins. A value
   * that has stopped changing is sent once more, reliably. Additions and removals are always reliable.
   */
  fast?: readonly string[];
}

const MAX_HINTS = 256;
/** More steps than this from zero would not fit the wire's integers. */
export const MAX_STEPS = 2 ** 50;

/** The same text, in the form that engines compare and look properties up by most quickly. */
export const asPropertyName = (key: string): string => Object.keys({ [key]: true })[0]!;

interface Hint {
  /** What is left of the path. */
  path: string[];
  precision?: number | "float32";
  isFast?: boolean;
}

/** What the hints say about one place in the state. */
export class Rule {
  readonly precision: number | "float32" | undefined;
  readonly isFast: boolean;
  readonly #deeper: Hint[];
  /** The keys that hints name, and their rules once asked for. There are few, so a list is quickest. */
  readonly #names: string[];
  readonly #named: Rule[] = [];
  #other: Rule | undefined;
  /** Steps in 1. Dividing by 10 gives 0.3 where multiplying by 0.1 gives 0.30000000000000004. */
  readonly #scale: number;

  constructor(hints: Hint[] = [], outer?: Rule) {
    const here = hints.filter((hint) => hint.path.length === 0);
    this.precision = here.findLast((hint) => hint.precision)?.precision ?? outer?.precision;
    this.isFast = here.some((hint) => hint.isFast) || (outer?.isFast ?? false);
    this.#scale = typeof this.precision === "number" ? 1 / this.precision : 0;
    this.#deeper = hints.filter((hint) => hint.path.length > 0);
    this.#names = [...new Set(this.#deeper.map((hint) => hint.path[0]!))].map(asPropertyName);
    if (this.#deeper.length === 0) this.#other = this;
  }

  /** The rule for a record's key or an array's index. */
  child(key: string | number): Rule {
    const names = this.#names;
    for (let at = 0; at < names.length; at++)
      if (names[at] === key) return (this.#named[at] ??= this.#follow(key));
    return (this.#other ??= this.#follow("*"));
  }

  toSteps(value: number): number {
    return this.#scale ? Math.round(value * this.#scale) : value;
  }

  fromSteps(steps: number): number {
    if (!this.#scale) return steps;
    return this.#scale > 1 ? steps / this.#scale : steps * (this.precision as number);
  }

  round(value: number): number {
    if (this.precision === undefined) return value;
    // Adding zero turns -0 into 0.
    if (this.precision === "float32") return Math.fround(value) + 0;
    const steps = this.toSteps(value);
    return Math.abs(steps) < MAX_STEPS ? this.fromSteps(steps) + 0 : value;
  }

  roundsAlike(a: number, b: number): boolean {
    const left = this.round(a);
    const right = this.round(b);
    return left === right || (Number.isNaN(left) && Number.isNaN(right));
  }

  #follow(key: string | number): Rule {
    const under = (name: string | number) => this.#deeper.filter((hint) => hint.path[0] === name);
    // The last hint wins, so a named key overrides `*`.
    const hints = key === "*" ? under("*") : [...under("*"), ...under(key)];
    return new Rule(
      hints.map((hint) => ({ ...hint, path: hint.path.slice(1) })),
      this,
    );
  }
}

function parsePath(path: unknown): string[] {
  if (typeof path === "string" && !path.split(".").includes("")) return path.split(".");
  throw new RangeError(`stateHints: ${JSON.stringify(path)} is not a path such as "karts.*.x"`);
}

/** The rule for the whole state. Throws if the hints are malformed. */
export function compileHints(given: StateHints): Rule {
  const { precision = {}, fast = [] } = given ?? {};
  if (!isRecord(given) || !isRecord(precision) || !Array.isArray(fast)) {
    throw new RangeError("stateHints must be an object with a `precision` object and a `fast` array");
  }
  const hints: Hint[] = fast.map((path) => ({ path: parsePath(path), isFast: true }));
  for (const [path, step] of Object.entries(precision)) {
    if (step !== "float32" && !(typeof step === "number" && step >= 1e-15 && step <= 1e15)) {
      throw new RangeError(`stateHints.precision["${path}"] must be a step such as 0.01, or "float32"`);
    }
    hints.push({ path: parsePath(path), precision: step });
  }
  if (hints.length > MAX_HINTS) throw new RangeError(`stateHints may hold ${MAX_HINTS} paths at most`);
  return new Rule(hints);
}
