import type { JSX } from "@solidjs/web";
import { createSignal, For, Match, Switch } from "solid-js";
import {
  ActionBar,
  BindingsEditor,
  Box,
  Checkbox,
  Gauge,
  IconButton,
  Label,
  Ribbon,
  Screen,
  Spinner,
  useTranslate,
  type BindingSet,
} from "solid-paddock";
import controls from "../art/icons/controls.svg";
import language from "../art/icons/language.svg";
import skin from "../art/icons/skin.svg";
import sound from "../art/icons/sound.svg";
import { languagePicture, skinPicture } from "../art/option-pictures.ts";
import { actionNames, bindingSets } from "../controls.ts";
import { useGame } from "../game.ts";
import { languageIds, languages, type LanguageId } from "../languages.ts";
import { MAX_VOLUME } from "../settings.ts";
import { skinIds, skins, type SkinId } from "../skins.ts";
import "./options.css";

function ControlsTab(): JSX.Element {
  const t = useTranslate();
  const [device, setDevice] = createSignal(0);
  const set = (): BindingSet => bindingSets[device()]!;
  return (
    <>
      <Spinner
        id="device"
        label={t("Device")}
        labels={[t("Keyboard"), t("Second player's keys"), t("Gamepad")]}
        wrapAround
        value={device()}
        onChange={setDevice}
      />
      <BindingsEditor set={set()} actions={actionNames(t)} />
    </>
  );
}

export function Options(): JSX.Element {
  const { settings, change } = useGame();
  const t = useTranslate();
  const [tab, setTab] = createSignal("skin");

  return (
    <Screen id="options" class="options" title={t("Options")}>
      <Ribbon id="tabs" variant="tabs" label={t("Options")} value={tab()} onChange={setTab}>
        <IconButton id="skin" icon={skin} text={t("Skin")} />
        <IconButton id="language" icon={language} text={t("Language")} />
        <IconButton id="controls" icon={controls} text={t("Controls")} />
        <IconButton id="sound" icon={sound} text={t("Sound")} />
      </Ribbon>
      <Box class="button-stack" proportion={1}>
        <Switch>
          <Match when={tab() === "skin"}>
            <Ribbon
              id="skins"
              label={t("Skin")}
              value={settings().skin}
              onChange={(id) => change({ skin: id as SkinId })}
            >
              <For each={skinIds}>
                {(id) => <IconButton id={id} icon={skinPicture(skins[id].swatch)} text={skins[id].name(t)} />}
              </For>
            </Ribbon>
          </Match>
          <Match when={tab() === "language"}>
            <Ribbon
              id="languages"
              label={t("Language")}
              value={settings().language}
              onChange={(id) => change({ language: id as LanguageId })}
            >
              <For each={languageIds}>
                {(id) => (
                  <IconButton
                    id={id}
                    icon={languagePicture(languages[id].greeting)}
                    text={languages[id].name}
                  />
                )}
              </For>
            </Ribbon>
            <Label wordWrap textAlign="center">
              {t("German and Arabic were translated by a language model.")}
            </Label>
          </Match>
          <Match when={tab() === "controls"}>
            <ControlsTab />
          </Match>
          <Match when={tab() === "sound"}>
            <Checkbox
              id="sound-on"
              label={t("Play sounds")}
              value={settings().sound}
              onChange={(on) => change({ sound: on })}
            />
            <Gauge
              id="volume"
              label={t("Volume")}
              min={1}
              max={MAX_VOLUME}
              disabled={!settings().sound}
              value={settings().volume}
              onChange={(volume) => change({ volume })}
            />
          </Match>
        </Switch>
      </Box>
      <ActionBar />
    </Screen>
  );
}
