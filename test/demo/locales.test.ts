import { readFileSync } from "node:fs";
import { parsePo } from "pofile-ts";
import { expect, test } from "vitest";
import { ownMessages } from "../../scripts/own-messages.ts";

const placeholders = (text: string): string[] => (text.match(/\{\w+\}/g) ?? []).sort();

test.each(["de", "ar"])("%s translates every message of the game, with its placeholders", (language) => {
  const { items } = parsePo(readFileSync(`demo/locales/${language}.po`, "utf8"));
  expect(items.map(({ msgid }) => msgid).sort()).toEqual(
    ownMessages(["demo"])
      .map(({ msgid }) => msgid)
      .sort(),
  );
  for (const { msgid, msgstr } of items) {
    expect(msgstr, msgid).not.toContain("");
    expect(placeholders(msgstr.at(-1)!), msgid).toEqual(placeholders(msgid));
  }
});
