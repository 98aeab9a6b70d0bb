import { render } from "@solidjs/web";
import { createSignal, flush, Show } from "solid-js";
import {
  defaultSkin,
  highContrastSkin,
  lightSkin,
  loadLanguage,
  loadStkSkin,
  MenuFile,
  Paddock,
  type Language,
  type Skin,
} from "solid-paddock";
import { SkinSampler } from "../../../../stories/skin-sampler.tsx";

const [skin, setSkin] = createSignal<Skin>();
const [language, setLanguage] = createSignal<Language>();
const [menu, setMenu] = createSignal<string>();

render(
  () => (
    <Paddock skin={skin()} language={language()} transition="none">
      <Show when={menu()} keyed fallback={<SkinSampler />}>
        {(src) => <MenuFile src={src} />}
      </Show>
    </Paddock>
  ),
  document.body,
);

/** Changes what is given, without drawing the rest anew, and returns the skin's warnings. */
async function show(change: { skin?: string; language?: string; menu?: string }): Promise<string[]> {
  const warnings: string[] = [];
  if (change.skin) {
    const own = [defaultSkin, lightSkin, highContrastSkin].find(({ name }) => name === change.skin);
    setSkin(own ?? (await loadStkSkin(change.skin, { onWarning: ({ message }) => warnings.push(message) })));
  }
  if (change.language) setLanguage(await loadLanguage(change.language));
  if (change.menu) setMenu(change.menu);
  flush();
  return warnings;
}

Object.assign(window, { show });
