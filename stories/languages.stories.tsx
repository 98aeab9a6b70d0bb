import { createSignal } from "solid-js";
import {
  Button,
  english,
  Label,
  Paddock,
  readLanguage,
  Screen,
  Spinner,
  useTranslate,
  type Language,
} from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

/** A small .po file; these translations are model-translated. */
function language(
  code: string,
  rule: string,
  title: string,
  laps: string,
  start: string,
  forms: string[],
): Language {
  const po = `msgid ""
    msgstr "Language: ${code}\\nPlural-Forms: nplurals=${forms.length}; plural=${rule};"
    msgid "Race setup"
    msgstr "${title}"
    msgid "Laps"
    msgstr "${laps}"
    msgctxt "verb"
    msgid "Race"
    msgstr "${start}"
    msgid "{count} lap to go"
    msgid_plural "{count} laps to go"
    ${forms.map((form, index) => `msgstr[${index}] "${form}"`).join("\n")}`;
  return readLanguage(po, `${code}.po`);
}

const languages = {
  English: english,
  German: language("de", "n!=1", "Rennen einrichten", "Runden", "Rennen fahren", [
    "Noch {count} Runde",
    "Noch {count} Runden",
  ]),
  Polish: language(
    "pl",
    "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2",
    "Ustawienia wyścigu",
    "Okrążenia",
    "Ścigaj się",
    ["Zostało {count} okrążenie", "Zostały {count} okrążenia", "Zostało {count} okrążeń"],
  ),
  Japanese: language("ja", "0", "レースの設定", "周回数", "レース開始", ["残り{count}周"]),
  Arabic: language("ar", "n<3 ? n : n%100<3 ? 5 : n%100<11 ? 3 : 4", "إعداد السباق", "اللفات", "تسابق", [
    "لم تبق أي لفة",
    "بقيت لفة واحدة",
    "بقيت لفتان",
    "بقيت {count} لفات",
    "بقيت {count} لفة",
    "بقيت {count} لفة",
  ]),
};

function RaceSetup() {
  const t = useTranslate();
  const [laps, setLaps] = createSignal(2);
  return (
    <Screen title={t("Race setup")}>
      <Spinner label={t("Laps")} min={1} max={25} value={laps()} onChange={setLaps} />
      <Label>{t.plural("{count} lap to go", "{count} laps to go", laps())}</Label>
      <Button primary>{t.context("verb")("Race")}</Button>
    </Screen>
  );
}

type Args = { language: keyof typeof languages };

export default {
  title: "Looks/Languages",
  parameters: { ownPaddock: true },
  argTypes: { language: { control: "inline-radio", options: Object.keys(languages) } },
  render: (args) => <Paddock language={languages[args.language]} start={RaceSetup} />,
} satisfies Meta<Args>;

export const PluralForms: StoryObj<Args> = { args: { language: "Polish" } };
export const RightToLeft: StoryObj<Args> = { args: { language: "Arabic" } };
