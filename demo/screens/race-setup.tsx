import type { JSX } from "@solidjs/web";
import { For } from "solid-js";
import {
  ActionBar,
  Button,
  Header,
  IconButton,
  Label,
  Ribbon,
  RoundedBox,
  Screen,
  useTranslate,
} from "solid-paddock";
import expert from "../art/icons/expert.svg";
import novice from "../art/icons/novice.svg";
import skilled from "../art/icons/skilled.svg";
import { useGame } from "../game.ts";
import { difficulties, difficultyName, type Setup } from "../race/setup.ts";
import { LapsSpinner } from "./laps-spinner.tsx";

const icons = { novice, skilled, expert };

export function RaceSetup(props: { onDone: () => void }): JSX.Element {
  const { settings, changeSetup } = useGame();
  const t = useTranslate();
  const descriptions = (): Record<Setup["difficulty"], string> => ({
    novice: t("They take it easy."),
    skilled: t("They keep you honest."),
    expert: t("They drift, and they shoot."),
  });

  return (
    <Screen id="race-setup" title={t("Race setup")}>
      <RoundedBox class="button-stack middle" width="26f" height="fit" align="center">
        <Header size="small" textAlign="center">
          {t("Rivals")}
        </Header>
        <Ribbon
          id="difficulty"
          style={{ height: "min(9em, 30cqmin)" }}
          label={t("Rivals")}
          value={settings().setup.difficulty}
          onChange={(id) => changeSetup({ difficulty: id as Setup["difficulty"] })}
        >
          <For each={difficulties}>
            {(id) => <IconButton id={id} icon={icons[id]} text={difficultyName(id, t)} />}
          </For>
        </Ribbon>
        <Label textAlign="center">{descriptions()[settings().setup.difficulty]}</Label>
        <LapsSpinner value={settings().setup.laps} onChange={(laps) => changeSetup({ laps })} />
        <Button id="continue" primary onPress={() => props.onDone()}>
          {t("Continue")}
        </Button>
      </RoundedBox>
      <ActionBar />
    </Screen>
  );
}
