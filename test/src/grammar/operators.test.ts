import { describe, expect, test } from "vitest";
import { loadGrammar, type GrammarOptions } from "../../../src/grammar/index.ts";

/** The tokens' texts, or the error's message. */
function read(bnf: string, source: string, options?: GrammarOptions): string[] | string {
  const result = loadGrammar(bnf, options).check(source);
  return result.ok ? result.tokens.map((token) => token.text) : result.error.message;
}

describe("rules and terminals", () => {
  const lights = "<line> ::= 'lights' <switch>\n<switch> ::= 'on' | \"off\";";

  test("items in a row all match, with any white space between them", () => {
    expect(read(lights, "  lights \t\n off ")).toEqual(["lights", "off"]);
  });

  test("a fault gives its line, its column and all that was expected", () => {
    expect(read(lights, "lights\n  dim")).toBe("2:3: expected 'on' or 'off'");
    expect(read(lights, "lights on on")).toBe("1:11: expected the end");
    expect(read(lights, "")).toBe("1:1: expected 'lights'");
  });

  test("columns count characters, not UTF-16 units", () => {
    expect(read("<a> ::= '🏁' 'go'", "🏁 no")).toBe("1:3: expected 'go'");
  });

  test("case matters unless the grammar ignores it", () => {
    expect(read(lights, "Lights ON")).toBe("1:1: expected 'lights'");
    expect(read(lights, "Lights ON", { ignoreCase: true })).toEqual(["lights", "on"]);
  });

  test("with wholeWords a terminal cannot end inside a word", () => {
    expect(read(lights, "lightson")).toEqual(["lights", "on"]);
    expect(read(lights, "lightson", { wholeWords: true })).toBe("1:1: expected 'lights'");
  });

  test("comments in the source are skipped only on request", () => {
    expect(read(lights, "lights // all\non // now", { comment: "//" })).toEqual(["lights", "on"]);
    expect(read(lights, "lights // all\non")).toBe("1:8: expected 'on' or 'off'");
  });

  test("an option that fails halfway leaves no token behind", () => {
    expect(read("<a> ::= 'x' 'y' | 'x' 'z'", "x z")).toEqual(["x", "z"]);
  });

  test("a terminal after a minus must match but makes no token", () => {
    expect(read("<a> ::= <#x> -',' <#y>", "1, 2")).toEqual(["1", "2"]);
    expect(read("<a> ::= <#x> -',' <#y>", "1 2")).toBe("1:3: expected ','");
  });

  test("a backslash puts a quote, a bracket or an at sign in a terminal or set", () => {
    expect(read(String.raw`<a> ::= '\'' '\@all' '@' (\)\\)`, "' @all @ )")).toEqual(["'", "@all", "@", ")"]);
  });
});

test("[ ] matches once or not at all", () => {
  const bnf = "<a> ::= 'go' ['fast'] 'now'";
  expect(read(bnf, "go now")).toEqual(["go", "now"]);
  expect(read(bnf, "go fast now")).toEqual(["go", "fast", "now"]);
  expect(read(bnf, "go fast fast now")).toBe("1:9: expected 'now'");
  expect(read(bnf, "go slow")).toBe("1:4: expected 'fast' or 'now'");
});

test("{ } matches any number of times", () => {
  const bnf = "<a> ::= 'sum' {<#>}";
  expect(read(bnf, "sum")).toEqual(["sum"]);
  expect(read(bnf, "sum 1 2 3")).toEqual(["sum", "1", "2", "3"]);
});

test("<#name> reads signed, fractional and exponent numbers, and no infinite one", () => {
  expect(read("<a> ::= <#r> <#g> <#b>", "-1 +.5 2.5e3")).toEqual(["-1", "+.5", "2.5e3"]);
  expect(read("<a> ::= <#laps>", "many")).toBe("1:1: expected a number for <laps>");
  expect(read("<a> ::= <#>", "1e999")).toBe("1:1: expected a number");
});

describe("@", () => {
  test("inside a terminal keeps white space from being skipped", () => {
    expect(read("<a> ::= 'x' '@ ' 'y'", "x y")).toEqual(["x", " ", "y"]);
    expect(read("<a> ::= 'x' '@ ' 'y'", "xy")).toBe("1:2: expected ' '");
    expect(read("<a> ::= <#> '@%'", "5%")).toEqual(["5", "%"]);
    expect(read("<a> ::= <#> '@%'", "5 %")).toBe("1:2: expected '%'");
  });

  test("before an item lets a label start with white space", () => {
    expect(read(`<a> ::= -'"' @{(!")} -'"'`, '"  two  "')).toEqual(["  two  "]);
    expect(read(`<a> ::= -'"' {(!")} -'"'`, '"  two  "')).toEqual(["two  "]);
  });

  test("does not reach past an item that matched nothing", () => {
    expect(read("<a> ::= 'x' @['!'] 'y'", "x y")).toEqual(["x", "y"]);
  });
});

describe("(?! )", () => {
  test("fails the rule when its terminal is next, and reads nothing", () => {
    const bnf = "<a> ::= 'x' (?!'=') <rest>\n<rest> ::= {(!\\n)}";
    expect(read(bnf, "x + 1")).toEqual(["x", "+ 1"]);
    expect(read(bnf, "x = 1")).toBe("1:3: expected something other than '='");
  });

  test("looks ahead for a rule, so that a list can stop before the next definition", () => {
    const bnf = `
      <file> ::= {<definition>}
      <definition> ::= <head> {(?!<head>) <name>}
      <head> ::= <name> '='
      <name> ::= (abc) {(abc)}`;
    expect(read(bnf, "a = b c  b = ca")).toEqual(["a", "=", "b", "c", "b", "=", "ca"]);
  });

  test("what it looks for is never reported as expected", () => {
    expect(read("<a> ::= (?!'x' 'y') 'x' 'z'", "x w")).toBe("1:3: expected 'z'");
  });
});

describe("character sets", () => {
  const letter = "\n<letter> ::= (abcdefghijklmnopqrstuvwxyz)";

  test("gather into one label, which stops at the first character outside the set", () => {
    const bnf = "<a> ::= <name> <#>\n<name> ::= <letter> {<letter>}" + letter;
    expect(loadGrammar(bnf).check(" kart7")).toEqual({
      ok: true,
      tokens: [
        { kind: "label", name: "name", text: "kart", start: 1, end: 5 },
        { kind: "number", name: "", text: "7", start: 5, end: 6 },
      ],
    });
    expect(read(bnf, "7")).toBe("1:1: expected <name>");
    expect(read(bnf, "kart!")).toBe("1:5: expected a number");
  });

  test("after ! accept every other character, beyond the basic plane too", () => {
    expect(read("<a> ::= <line> <line>\n<line> ::= (!\\n\\r) {(!\\n\\r)}", "go 🏎 go\nstop")).toEqual([
      "go 🏎 go",
      "stop",
    ]);
  });

  test("a label goes on through the rules that its own rule uses", () => {
    const bnf = "<a> ::= {<name>}\n<name> ::= <letter> <tail>\n<tail> ::= {<letter> | (0123456789)}" + letter;
    expect(read(bnf, "a1 b22 c")).toEqual(["a1", "b22", "c"]);
  });

  test("a label that is too short says so", () => {
    expect(read("<code> ::= (abc) (abc) (abc)", "ab c")).toBe("1:3: expected <code>");
  });
});

test(": inserts its terminal when, and only when, the next item matches", () => {
  const bnf = "<a> ::= 'quit' | 'say' : <text> | 'nothing' : <#>\n<text> ::= (abc) {(abc )}";
  expect(read(bnf, "a cab")).toEqual(["say", "a cab"]);
  expect(read(bnf, "4")).toEqual(["nothing", "4"]);
  expect(read(bnf, "quit")).toEqual(["quit"]);
  expect(read(bnf, "say")).toBe("1:1: expected 'quit', <text> or a number");
});

describe("word lists", () => {
  const bnf = "<a> ::= <player> [<text>]\n<text> ::= (!\\n) {(!\\n)}";
  const among = (...names: string[]): GrammarOptions => ({ words: { player: () => names } });

  test("match whole words in either case, spaces and all", () => {
    expect(read(bnf, "turbo snail hi", among("Turbo Snail"))).toEqual(["Turbo Snail", "hi"]);
    expect(read(bnf, "Acer", among("Ace"))).toBe("1:1: expected <player>");
  });

  test("ask for quotes rather than guess between two words", () => {
    const options = among("Ace", "Ace is");
    expect(read(bnf, "Ace is it on?", options)).toBe(`1:1: expected '"Ace"' or '"Ace is"'`);
    expect(read(bnf, '"Ace" is it on?', options)).toEqual(["Ace", "is it on?"]);
    expect(read(bnf, '"ace" hi', among("Ace", "ace"))).toEqual(["ace", "hi"]);
  });
});

describe("hard sources", () => {
  const nested = "<a> ::= '(' <a> ')' 'x' | '(' <a> ')' 'y' | 'z'";

  test("backtracking tries each rule once in each place", () => {
    let tries = 0;
    const words = { leaf: () => (tries++, ["z"]) };
    const source = "(".repeat(16) + "z" + ")y".repeat(16);
    expect(read(nested.replace("'z'", "<leaf>"), source, { words })).toHaveLength(49);
    expect(tries).toBe(1);
  });

  test("nesting past the limit is an error, not a stack overflow", () => {
    expect(read(nested, "(".repeat(100_000))).toMatch(/^1:\d+: expected less nesting$/);
  });

  test("repetition has no such limit", () => {
    expect(read("<a> ::= {(x)}", "x".repeat(100_000))).toEqual(["x".repeat(100_000)]);
  });
});
