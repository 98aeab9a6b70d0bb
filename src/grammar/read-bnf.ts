import type { Expression, Rule } from "./expression.ts";

/** Reports a fault at an offset into the BNF text. */
export type Refuse = (at: number, cause: string) => never;

const GAP = /(?:\s|\/\/.*)*/y;
const RULE_HEAD = /<([\p{L}\p{N}_-]+)>\s*::=/uy;
const REFERENCE = /<(#?)([\p{L}\p{N}_-]*)>/uy;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
const MAX_NESTING = 64;

export const readBnf = (text: string, refuse: Refuse): Rule[] => new BnfReader(text, refuse).rules();

class BnfReader {
  readonly #text: string;
  readonly #refuse: Refuse;
  #at = 0;
  #nesting = 0;

  constructor(text: string, refuse: Refuse) {
    this.#text = text;
    this.#refuse = refuse;
  }

  rules(): Rule[] {
    const rules: Rule[] = [];
    do {
      const head = this.#peek(RULE_HEAD) ?? this.#expected("a rule, such as <name> ::= 'text'");
      const at = this.#at;
      this.#at += head[0].length;
      rules.push({ name: head[1]!, body: this.#choice(), at });
      this.#take(";");
    } while (this.#peek(/[^]/y));
    return rules;
  }

  #choice(): Expression {
    const options = [this.#sequence()];
    while (this.#take("|")) options.push(this.#sequence());
    return options.length === 1 ? options[0]! : { kind: "choice", options };
  }

  #sequence(): Expression {
    const items = [this.#item()];
    while (this.#peek(/[^|;\]})]/y) && !this.#peek(RULE_HEAD)) items.push(this.#item());
    return items.length === 1 ? items[0]! : { kind: "sequence", items };
  }

  #item(): Expression {
    if (++this.#nesting > MAX_NESTING) this.#refuse(this.#at, `nested more than ${MAX_NESTING} deep`);
    const item = this.#itemOfAnyKind();
    this.#nesting--;
    return item;
  }

  #itemOfAnyKind(): Expression {
    if (this.#peek(/-?['"]/y)) return this.#terminal();
    const at = this.#at;
    if (this.#take("@")) return { kind: "unspaced", item: this.#item() };
    if (this.#take("[")) return { kind: "optional", item: this.#choiceUntil("]") };
    if (this.#take("{")) return { kind: "repeat", item: this.#choiceUntil("}"), at };
    if (this.#take("(?!")) {
      const item = this.#choiceUntil(")");
      return { kind: "not", item, text: this.#text.slice(at + "(?!".length, this.#at - 1).trim() };
    }
    if (this.#take("(")) {
      const negated = this.#takeHere("!");
      return { kind: "set", negated, characters: new Set(this.#charactersUntil(")", at, "character set")) };
    }
    const [whole, hash, name] = (!this.#peek(RULE_HEAD) && this.#peek(REFERENCE)) || [];
    if (!whole || !(hash || name)) return this.#expected("a <rule>, a 'terminal', a (set), [, { or (?!");
    this.#at += whole.length;
    return hash ? { kind: "number", name: name! } : { kind: "rule", name: name!, at };
  }

  #terminal(): Expression {
    const at = this.#at;
    const silent = this.#takeHere("-");
    const quote = this.#text[this.#at++]!;
    // '@' alone is the character itself, as a terminal is never empty.
    const unspaced = this.#text[this.#at + 1] !== quote && this.#takeHere("@");
    const text = this.#charactersUntil(quote, at, "terminal");
    if (this.#take(":")) return { kind: "insert", text, item: this.#item() };
    const terminal: Expression = { kind: "terminal", text, silent };
    return unspaced ? { kind: "unspaced", item: terminal } : terminal;
  }

  #charactersUntil(closer: string, start: number, what: string): string {
    let characters = "";
    while (!this.#takeHere(closer)) {
      const escaped = this.#takeHere("\\");
      const next = this.#text[this.#at++] ?? this.#refuse(start, `this ${what} has no closing ${closer}`);
      characters += escaped ? (ESCAPES[next] ?? next) : next;
    }
    return characters || this.#refuse(start, `a ${what} needs at least one character`);
  }

  #choiceUntil(closer: string): Expression {
    const choice = this.#choice();
    return this.#take(closer) ? choice : this.#expected(closer);
  }

  #peek(pattern: RegExp): RegExpExecArray | null {
    this.#skipGap();
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#text);
  }

  #take(symbol: string): boolean {
    this.#skipGap();
    return this.#takeHere(symbol);
  }

  #takeHere(symbol: string): boolean {
    const found = this.#text.startsWith(symbol, this.#at);
    if (found) this.#at += symbol.length;
    return found;
  }

  #skipGap(): void {
    GAP.lastIndex = this.#at;
    this.#at += GAP.exec(this.#text)![0].length;
  }

  #expected(what: string): never {
    return this.#refuse(this.#at, `expected ${what}`);
  }
}
