import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { messagesIn, ownMessages, printTemplate, templateFile } from "../../../scripts/own-messages.ts";
import { readPo } from "../../../src/formats/po.ts";
import { readLanguage } from "../../../src/i18n/index.ts";

const messages = ownMessages();
const placeholders = (text: string) => [...new Set(text.match(/\{\w+\}/g))].sort();

test("the extractor finds contexts, plurals and notes, and refuses a message that is computed", () => {
  const source = `const view = <p title={t("Plain")}>{other.t("No")}</p>;
    // Translators: a verb.
    t.context("lobby").plural("Kick one", \`Kick {count}\`, 2);`;
  expect(messagesIn("a.tsx", source)).toMatchObject([
    { msgid: "Plain", msgctxt: null, extractedComments: [] },
    { msgid: "Kick one", msgid_plural: "Kick {count}", msgctxt: "lobby", extractedComments: ["a verb."] },
  ]);
  expect(() => messagesIn("a.ts", "\nt(`Lap ${lap}`)")).toThrow("a.ts:2: t needs string literals");
});

test("the template has the messages that the source has (npm run strings updates it)", () => {
  const idsOf = (text: string) =>
    readPo(text, templateFile)
      .messages.map(({ context, id }) => [context, id].join("|"))
      .sort();
  expect(idsOf(readFileSync(templateFile, "utf8"))).toEqual(idsOf(printTemplate(messages)));
});

test.each(readdirSync("locales").filter((name) => name.endsWith(".po")))(
  "%s translates every message and keeps its placeholders",
  (name) => {
    const { lookUp } = readLanguage(readFileSync(`locales/${name}`), name);
    const faulty = messages.filter(({ msgid, msgctxt, msgid_plural }) =>
      (msgid_plural ? [0, 1, 2, 3, 11, 100] : [undefined]).some((count) => {
        const translation = lookUp!(msgid, msgctxt ?? undefined, count);
        // Many languages spell out none, one and two.
        const needed = (text: string) =>
          placeholders(text).filter((each) => each !== "{count}" || count === undefined || count > 2);
        return !translation || String(needed(translation)) !== String(needed(msgid_plural ?? msgid));
      }),
    );
    expect(faulty.map(({ msgid }) => msgid)).toEqual([]);
  },
);
