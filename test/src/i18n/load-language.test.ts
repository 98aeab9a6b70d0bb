import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FileError } from "../../../src/formats/file-error.ts";
import { readPo } from "../../../src/formats/po.ts";
import { english, loadLanguage, makeTranslate, readLanguage } from "../../../src/i18n/index.ts";
import { compilePluralRule } from "../../../src/i18n/plural-rule.ts";
import { corpus } from "../../support/needs.ts";

const polish = String.raw`# A comment
msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\n"
"Language: pl_PL\n"
"Plural-Forms: nplurals=3; plural=n==1 ? 0 : n%10>=2 && n%10<=4 && "
"(n%100<12 || n%100>14) ? 1 : 2;\n"

msgid "Host"
msgstr "Gospodarz"

msgctxt "verb"
msgid "Host"
msgstr "Załóż"

msgid "{count} lap"
msgid_plural "{count} laps"
msgstr[0] "{count} okrążenie"
msgstr[1] "{count} okrążenia"
msgstr[2] "{count} okrążeń"

#, fuzzy
msgid "Guess"
msgstr "Zgadnij"

#, fuzzy
#~ msgid "Old"
#~ msgstr "Stary"

msgid ""
"Say \"hi\", "
"{name}\n"
msgstr "Powiedz \"hej\", {name}\n"

msgid "Untranslated"
msgstr ""
`;

const translator = (source: string | Uint8Array) => {
  const language = readLanguage(source, "game.po");
  return makeTranslate(() => language);
};
const withHeader = (header: string, file = "game.po") => readLanguage(`msgid ""\nmsgstr "${header}"`, file);

describe("translating", () => {
  const t = translator(polish);

  test("a context tells equal messages apart", () => {
    expect([t("Host"), t.context("verb")("Host"), t.context("other")("Host")]).toEqual([
      "Gospodarz",
      "Załóż",
      "Host",
    ]);
  });

  test("the file's rule picks the plural form", () => {
    expect([1, 2, 5, 12, 22, -3].map((laps) => t.plural("{count} lap", "{count} laps", laps))).toEqual([
      "1 okrążenie",
      "2 okrążenia",
      "5 okrążeń",
      "12 okrążeń",
      "22 okrążenia",
      "-3 okrążenia",
    ]);
  });

  test("fuzzy, obsolete, empty and missing translations leave the English", () => {
    const messages = ["Guess", "Old", "Untranslated", "Missing", "", "constructor"];
    expect(messages.map((message) => t(message))).toEqual(messages);
    const inEnglish = makeTranslate(() => english);
    expect([0, 1].map((n) => inEnglish.plural("a lap", "{count} laps", n))).toEqual(["0 laps", "a lap"]);
  });

  test("a value is never read as a placeholder, and an unknown placeholder stays", () => {
    expect(t('Say "hi", {name}\n', { name: "{name} $&" })).toBe('Powiedz "hej", {name} $&\n');
    expect(t("{toString} {other}", {})).toBe("{toString} {other}");
  });

  test("an id with spaces around it is found without them too", () => {
    expect(t('Say "hi", {name}', { name: "Ola" })).toBe('Powiedz "hej", Ola');
  });

  test("later files supply what the first lacks", async () => {
    const inline = (text: string) => `data:text/plain,${encodeURIComponent(text)}`;
    const fallback = polish.replace("Gospodarz", "Inny").replace("#, fuzzy", "");
    const { lookUp } = await loadLanguage(inline(polish), inline(fallback));
    expect([lookUp!("Host"), lookUp!("Guess")]).toEqual(["Gospodarz", "Zgadnij"]);
  });
});

describe("the header", () => {
  test.each([
    ["pt_BR", "pt-BR", "ltr"],
    ["sr_RS.UTF-8@latin", "sr-Latn-RS", "ltr"],
    ["ca@valencia", "ca", "ltr"],
    ["AR", "ar", "rtl"],
    ["he", "he", "rtl"],
    ["fa_IR", "fa-IR", "rtl"],
    ["az-Arab", "az-Arab", "rtl"],
  ])("%s is %s, written %s", (name, code, direction) => {
    expect(withHeader(`Language: ${name}`)).toMatchObject({ code, direction });
  });

  test("a file that names no language is known by its own name, or refused", () => {
    expect(withHeader("Language: ", "po/ar.po").direction).toBe("rtl");
    expect(() => withHeader("Language: ")).toThrow("game.po:2:1: the language is not named");
    expect(() => withHeader("Language: German")).toThrow('"German" is not a language code');
  });

  test.each([
    ["French", "fr.po", "fr"],
    ["Français (France)", "https://example.test/po/fr_FR.po?v=2", "fr-FR"],
    ["ll_CC", "C:\\game\\FR.PO", "fr"],
    ["Brazilian Portuguese", "game.pt_BR.po", "pt-BR"],
    ["French", "assets/fr-Bx3k9aQ2.po", "fr"],
    ["French", "locale/fr/LC_MESSAGES/app.po", "fr"],
    ["Serbian", "sr%40latin.po", "sr-Latn"],
    ["de", "fr.po", "de"],
  ])("with Language: %s, %s is in %s", (name, file, code) => {
    expect(withHeader(`Language: ${name}`, file).code).toBe(code);
  });

  test.each(["my-game.po", "my-messages.po", "src/game.po"])("%s names no language", (file) => {
    expect(() => withHeader("Language: French", file)).toThrow("or name the file pt_BR.po");
  });

  test.each([
    ["ku", "Destpê bike", "ltr"],
    ["ku", "دەستپێکردن", "rtl"],
    ["syr", "", "rtl"],
    ["ks", "", "rtl"],
    ["azb", "", "rtl"],
    ["pa_PK", "", "rtl"],
  ])("a catalog in %s that says %j is written %s", (code, text, direction) => {
    expect(readLanguage(`msgid "Start"\nmsgstr "${text}"`, `${code}.po`).direction).toBe(direction);
  });

  test.each([
    ["nplurals=1;", "a a a"],
    ["nplurals=2;", "b a b"],
    ["nplurals=; plural=;", "b a b"],
    ["nplurals=2; plural=n==0 or n==2", "b a b"],
  ])("Plural-Forms: %s gives the forms %s", (rule, forms) => {
    const source = `msgid "" msgstr "Plural-Forms: ${rule}" msgid "x" msgid_plural "xs" msgstr[0] "a" msgstr[1] "b"`;
    const { lookUp } = readLanguage(source, "fr.po");
    expect([0, 1, 2].map((count) => lookUp!("x", undefined, count)).join(" ")).toBe(forms);
  });

  test("a Windows code page is known by gettext's name for it", () => {
    const source = 'msgid "" msgstr "Content-Type: text/plain; charset=CP932" msgid "a" msgstr "\x82\xa0"';
    expect(readLanguage(Buffer.from(source, "latin1"), "ja.po").lookUp!("a")).toBe("あ");
  });
});

describe("files as people save them", () => {
  const latin2 = { ł: 0xb3, ó: 0xf3, ż: 0xbf, ą: 0xb1, ń: 0xf1 } as Record<string, number>;
  const toLatin2 = (text: string) =>
    Uint8Array.from(text.replace("UTF-8", "ISO-8859-2"), (letter) => latin2[letter] ?? letter.charCodeAt(0));

  test.each<[string, string | Uint8Array]>([
    ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${polish.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\uFEFF${polish}`, "utf16le")],
    ["a declared legacy encoding", toLatin2(polish)],
    ["that encoding declared after 10 kB of credits", toLatin2("# credits\n".repeat(1000) + polish)],
    ["UTF-8 that still declares ASCII", Buffer.from(polish.replace("UTF-8", "ASCII"))],
    ["bytes as escapes", polish.replaceAll("ż", "\\305\\274").replaceAll("ń", "\\xc5\\x84")],
    ["a character's bytes on two lines", polish.replaceAll("ż", '\\305"\n"\\274')],
    ["no blank lines", polish.replaceAll("\n\n", "\n")],
    ["blank lines everywhere", `\n\n${polish.replaceAll("\n", "\n\n")}`],
    ["stray spaces", polish.replaceAll("\n", " \t\n  ")],
    ["strings on the line after their keyword", polish.replace(/^(msg\S+) /gm, "$1\n")],
    ["several strings and keywords on a line", polish.replace(/"\n(?=["m])/g, '" ')],
    ["spaces in an index", polish.replace(/\[(\d)\]/g, " [ $1 ]")],
    ["a domain", `domain "game"\n${polish}`],
    ["a line continued by a backslash", polish.replace("Gospodarz", "Gospo\\\ndarz")],
    ["Unicode escapes", polish.replaceAll("ż", "\\u017c").replaceAll('\\"', "\\u0022")],
    ["a DOS end-of-file mark", `${polish.trim()}\x1a`],
    ["a folded charset", toLatin2(polish.replace("charset=", 'char"\n"set='))],
    ["UTF-8 spelled with an underscore", Buffer.from(polish.replace("UTF-8", "UTF_8"))],
    ["the same file twice, joined", `${polish}\uFEFF${polish}`],
    ["an entry repeated with no translation", `${polish}msgid "Host"\nmsgstr ""`],
    ["comments after strings", polish.replaceAll('"\n', '" # a "note"\n')],
  ])("%s", (_, source) => {
    expect(readPo(source, "game.po").messages).toEqual(readPo(polish, "game.po").messages);
    expect(translator(source).plural("{count} lap", "", 5)).toBe("5 okrążeń");
  });
});

describe("broken files", () => {
  test.each([
    ['"Gospodarz"', '"Gospodarz', "10:18: the string has no closing quote"],
    ['"Gospodarz"', '"Go"spodarz"', "10:11: a quote inside a string must be written"],
    ['"Gospodarz"', '"C:\\game"', "10:11: \\g is not an escape"],
    ['msgstr "Gospodarz"', 'msgtsr "Gospodarz"', "10:1: expected msgstr or msgid_plural"],
    ['msgstr "Gospodarz"', '    msgstr "Gospodarz', "10:22: the string has no closing quote"],
    ["msgstr[1]", "msgstr[7]", "19:1: expected msgstr[1]"],
    ['msgctxt "verb"', "", "13:1: this message is already on line 9"],
    [/msgstr ""\n$/, "", "35:1: the file ends before this message's msgstr"],
    ["n==1 ?", "alert(n) ?", '6:1: the plural= expression is wrong: expected n or a number but found "a"'],
    [/[^]*/, "<!doctype html>", "1:1: expected msgctxt or msgid"],
    [/[^]*/, "", "1:1: the file holds no messages"],
  ])("%s turned into %s", (good, bad, message) => {
    expect(() => translator(polish.replace(good, bad))).toThrow(`game.po:${message}`);
  });

  test("a file past the limit is refused", () => {
    expect(() => translator(new Uint8Array(8 * 2 ** 20 + 1))).toThrow("larger than the limit");
  });

  test("damage anywhere gives a language or a FileError", () => {
    const damage = fc.tuple(
      fc.nat(polish.length),
      fc.nat(30),
      fc.constantFrom("", '"', "\n", "\\", "#", "["),
    );
    fc.assert(
      fc.property(damage, ([at, length, text]) => {
        try {
          translator(polish.slice(0, at) + text + polish.slice(at + length));
          return true;
        } catch (error) {
          return error instanceof FileError;
        }
      }),
      { seed: 3, numRuns: 500 },
    );
  });
});

describe("plural expressions", () => {
  test.each([
    ["1 + 2 * n", 7],
    ["10 - n - 2", 5],
    ["7 / n", 2],
    ["!n || n > 2 && n != 4", 1],
    ["n < 2 == 0", 1],
    ["n > 1 ? n > 2 ? 5 : 6 : 7", 5],
  ])("%s follows C", (expression, forThree) => {
    expect(compilePluralRule(expression)(3)).toBe(forThree);
  });

  test("the deepest nesting within the length limit is read, and a longer rule is refused", () => {
    expect(compilePluralRule(`${"(".repeat(249)}n${")".repeat(249)}`)(4)).toBe(4);
    expect(() => compilePluralRule("(".repeat(501))).toThrow("longer than 500 characters");
  });
});

describe.skipIf(!corpus)("SuperTuxKart's translations", () => {
  const folder = join(corpus ?? "", "stk/po");
  const files = corpus ? readdirSync(folder) : [];

  test.each(files)("%s gives every message, and its plurals agree with Unicode's rules", (name) => {
    const bytes = readFileSync(join(folder, name));
    const { messages, headers } = readPo(bytes, name);
    const count = (pattern: RegExp) => bytes.toString().match(pattern)?.length ?? 0;
    expect(messages).toHaveLength(count(/^msgid /gm) - 1);
    expect(messages.filter(({ context }) => context)).toHaveLength(count(/^msgctxt /gm));

    const language = readLanguage(bytes, name);
    expect(`${language.code}.po`).toBe(name);
    expect(language.direction).toBe(language.code === "ar" ? "rtl" : "ltr");

    const unicode = new Intl.PluralRules(language.code);
    const order = ["zero", "one", "two", "few", "many", "other"];
    const forms = order.filter((form) => unicode.resolvedOptions().pluralCategories.some((c) => c === form));
    const plurals = messages.filter(({ translations }) => translations.length > 1);
    expect(plurals.length > 0).toBe(!headers.get("plural-forms")!.value.includes("nplurals=1"));
    for (const { id, context, translations } of plurals) {
      for (let n = 0; n < 130; n++) {
        expect(language.lookUp!(id, context, n) ?? "").toBe(translations[forms.indexOf(unicode.select(n))]);
      }
    }
  });
});
