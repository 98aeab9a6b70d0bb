import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadGrammar } from "../../../src/grammar/index.ts";

describe("loading", () => {
  test.each([
    ["<a> ::= <a> 'x' | 'x'", "1:1: left recursion: <a> -> <a>"],
    ["<s> ::= <a>\n<a> ::= 'y' | <b> 'x'\n<b> ::= <a>", "2:1: left recursion: <a> -> <b> -> <a>"],
    ["<a> ::= ['x'] <e> <a>\n<e> ::= {'y'}", "1:1: left recursion: <a> -> <a>"],
    ["<a> ::= (?!<a>) 'x'", "1:1: left recursion"],
    ["<a> ::= 'made' : <a>", "1:1: left recursion"],
    ["<a> ::= 'x'\n<unused> ::= @<unused>", "2:1: left recursion"],
    ["<a> ::= {['x']}", "1:9: what is in { } can match nothing"],
    ["<a> ::= 'x' <b>", "1:13: <b> is not defined"],
    ["<a> ::= 'x'\n<a> ::= 'y'", "2:1: <a> is defined twice"],
    ["<a> ::= 'x'\r\n<b> ::= 'y'\r<c> ::= <d>", "3:9: <d> is not defined"],
    ["<a> ::= 'x", "1:9: this terminal has no closing '"],
    ["<a> ::= ''", "1:9: a terminal needs at least one character"],
    ["<a> ::= (abc", "1:9: this character set has no closing )"],
    ["<a> ::= ['x'", "1:13: expected ]"],
    ["<a> ::= 'x' |\n<b> ::= 'y'", "2:1: expected a <rule>"],
    ["a ::= 'x'", "1:1: expected a rule"],
    ["", "1:1: expected a rule"],
    ["<a> ::= " + "[".repeat(10_000), "1:73: nested more than 64 deep"],
  ])("refuses bad grammar %#, naming place and cause", (bnf, message) => {
    expect(() => loadGrammar(bnf, { name: "race.bnf" })).toThrow(`race.bnf:${message}`);
  });

  test("accepts recursion that reads something first, and comments", () => {
    expect(loadGrammar("// A list\n<a> ::= 'x' [<a>] // and more").check("x x x").ok).toBe(true);
  });

  test("any grammar is either refused with a place or ends on every source", () => {
    const parts = [
      "<a>",
      "<b>",
      "'x'",
      "-'y'",
      "'z':",
      "|",
      "[",
      "]",
      "{",
      "}",
      "(?!",
      ")",
      "(xy)",
      "@",
      "<#>",
    ];
    const body = fc
      .array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 })
      .map((all) => all.join(" "));
    let loaded = 0;
    const property = fc.property(body, body, fc.stringMatching(/^[xy1 ]{0,8}$/), (a, b, source) => {
      let grammar;
      try {
        grammar = loadGrammar(`<a> ::= ${a}\n<b> ::= ${b}`);
      } catch (error) {
        return void expect(String(error)).toMatch(/^SyntaxError: grammar:\d+:\d+: /);
      }
      loaded++;
      const result = grammar.check(source);
      if (!result.ok) expect(result.error.message).toMatch(/expected (?!less nesting)./);
    });
    fc.assert(property, { seed: 19, numRuns: 5000 });
    expect(loaded).toBeGreaterThan(50);
  });
});

describe("the second pass", () => {
  const grammar = loadGrammar(`
    <script> ::= {<statement>}
    <statement> ::= 'laps' <#count> ['reverse'] | 'track' [<name>]
    <name> ::= (ABC) {(abc)}`);

  test("runs each action in order with the tokens up to the next action", () => {
    const calls: unknown[] = [];
    grammar.run("laps 3 reverse track Cab laps 5 track", {
      laps: (args) => calls.push([args.number("count"), args.has("reverse")]),
      track: (args) => calls.push(args.label("name", "any")),
    });
    expect(calls).toEqual([[3, true], "Cab", [5, false], "any"]);
  });

  test("runs nothing when a later part of the source is wrong", () => {
    const calls: unknown[] = [];
    const result = grammar.run("laps 3 laps 4 laps x", { laps: (args) => calls.push(args) });
    expect(result).toMatchObject({
      ok: false,
      error: { column: 20, expected: [{ kind: "number", text: "count" }] },
    });
    expect(calls).toEqual([]);
  });

  test("an action that asks for what is not there is told so", () => {
    expect(() => grammar.run("track", { track: (args) => args.label("name") })).toThrow(
      "No <name> follows 'track'",
    );
  });

  test("an action for a terminal that the grammar lacks is refused", () => {
    expect(() => grammar.run("", { lpas: () => {} })).toThrow("makes no token 'lpas'");
  });

  test("a terminal that shares a name with a method of Object is no action", () => {
    const seen: string[] = [];
    loadGrammar("<a> ::= 'go' 'toString'").run("go toString", {
      go: (args) => seen.push(args.tokens[0]!.text),
    });
    expect(seen).toEqual(["toString"]);
  });
});

describe("completion", () => {
  const grammar = loadGrammar("<a> ::= '/me' | '/menu' | '/kick' (?!'nobody') <player> ['now']", {
    words: { player: () => ["Ace", "Turbo Snail"] },
    wholeWords: true,
  });
  const complete = (source: string): string[] =>
    grammar.complete(source).map((completion) => completion.source);

  test("finishes a terminal", () => {
    expect(complete("/")).toEqual(["/me", "/menu", "/kick"]);
    expect(complete("/k")).toEqual(["/kick"]);
  });

  test("offers a longer terminal when a shorter one is already whole", () => {
    expect(complete("/me")).toEqual(["/menu"]);
  });

  test("offers what may come next, set apart by a space", () => {
    expect(complete("/kick")).toEqual(["/kick Ace", '/kick "Turbo Snail"']);
    expect(complete("/kick Ace ")).toEqual(["/kick Ace now"]);
  });

  test("finishes a listed word in its own spelling, with or without the opening quote", () => {
    expect(complete("/kick a")).toEqual(["/kick Ace"]);
    expect(complete("/kick turbo s")).toEqual(['/kick "Turbo Snail"']);
    expect(complete('/kick "T')).toEqual(['/kick "Turbo Snail"']);
  });

  test("offers nothing after a fault", () => {
    expect(complete("/kick Zed ")).toEqual([]);
  });

  test("following the offers from nothing reaches only right sources", () => {
    const ends = (source: string): string[] =>
      complete(source).length ? complete(source).flatMap(ends) : [source];
    expect(new Set(ends("")).size).toBe(3);
    for (const source of ends("")) expect(grammar.check(source).ok, source).toBe(true);
  });
});
