import type { JSX } from "@solidjs/web";
import { For, Show } from "solid-js";
import { MenuFile } from "../../../components/menu-files/menu-file.tsx";
import { Paddock } from "../../../components/shell/paddock.tsx";
import { encodePath } from "../../../src/formats/asset-paths.ts";
import type { Language } from "../../../src/i18n/language.ts";
import type { Skin } from "../../../src/skin/skin.ts";
import { missingImage } from "../../menu-folder/missing-image.ts";
import type { ViewerState } from "../viewer-state.ts";

export interface ViewerProps {
  state: ViewerState;
  /** Counts the drawings. In an image's address it makes the browser fetch a saved image again. */
  revision: number;
  skin?: Skin;
  language?: Language;
  fontHeight?: number;
}

export function Viewer(props: ViewerProps): JSX.Element {
  const imageUrl = (path: string): string =>
    props.state.images.includes(path)
      ? `/assets/${encodePath(path)}?${props.revision}`
      : missingImage(path, props.state.menu!);
  const Menu = (): JSX.Element => <MenuFile menu={props.state.menu} assets={imageUrl} />;
  return (
    <>
      <Show
        when={props.state.error}
        keyed
        fallback={
          <Paddock start={Menu} skin={props.skin} language={props.language} fontHeight={props.fontHeight} />
        }
      >
        {(error) => <ErrorReport {...error} />}
      </Show>
      <Show when={props.state.warnings.length}>
        {(count) => (
          <details class="viewer-warnings">
            <summary>{count() === 1 ? "1 warning" : `${count()} warnings`}</summary>
            <ul>
              <For each={props.state.warnings}>{(warning) => <li>{warning}</li>}</For>
            </ul>
          </details>
        )}
      </Show>
    </>
  );
}

function ErrorReport(props: NonNullable<ViewerState["error"]>): JSX.Element {
  return (
    <main class="viewer-error">
      <h1>This menu cannot be shown</h1>
      <p role="alert">{props.message}</p>
      <Show when={props.excerpt}>
        {(excerpt) => (
          <pre>
            <For each={excerpt().lines}>
              {({ number, text }) => (
                <div class={{ "viewer-fault": number === excerpt().line }}>
                  {`${String(number).padStart(5)} │ ${text}`}
                </div>
              )}
            </For>
          </pre>
        )}
      </Show>
      <p>The page draws it again when you save.</p>
    </main>
  );
}
