import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parsePo, stringifyPo } from "pofile-ts";
import { ownMessages, printTemplate, templateFile } from "./own-messages.ts";

// Rewrites a template, and brings the translations beside it into line. Arguments: [TEMPLATE SOURCE_FOLDER...]
const [template = templateFile, ...folders] = process.argv.slice(2);
const messages = ownMessages(folders.length > 0 ? folders : undefined);
writeFileSync(template, printTemplate(messages));

for (const name of readdirSync(dirname(template)).filter((name) => name.endsWith(".po"))) {
  const file = join(dirname(template), name);
  const po = parsePo(readFileSync(file, "utf8"));
  const nplurals = Number(/nplurals=(\d+)/.exec(po.headers["Plural-Forms"] ?? "")?.[1] ?? 2);
  const old = new Set(po.items);
  const items = messages.map((message) => {
    const same = po.items.find(
      ({ msgid, msgctxt }) => msgid === message.msgid && msgctxt === message.msgctxt,
    );
    if (same) old.delete(same);
    const { msgstr = [], comments = [], flags = {} } = same ?? {};
    return { ...message, references: [], nplurals, msgstr, comments, flags };
  });
  // A translation whose English has changed is kept, as an obsolete entry, for whoever updates it.
  const obsolete = [...old]
    .filter(({ msgstr }) => msgstr.some(Boolean))
    .map((item) => ({ ...item, obsolete: true }));
  writeFileSync(file, stringifyPo({ ...po, items: [...items, ...obsolete] }, { foldLength: 0 }));
  console.log(`${file}: ${items.filter(({ msgstr }) => !msgstr[0]).length} of ${items.length} untranslated`);
}
