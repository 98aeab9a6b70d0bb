import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, Show } from "solid-js";
import { assetRootFrom, encodePath, withTrailingSlash } from "../../src/formats/asset-paths.ts";
import { allNodes, type Menu } from "../../src/formats/menu.ts";
import { nearestName } from "../../src/formats/nearest-name.ts";
import { useTranslate } from "../../src/i18n/translate.ts";
import { Label } from "../widgets/label/label.tsx";
import { Screen } from "../shell/screen.tsx";
import type { MenuBinding } from "./bindings.ts";
import { drawNode } from "./draw-node.tsx";

/** The props of `<MenuFile>`. */
export interface MenuFileProps {
  /** The address of a .stkgui file or a Speed Dreams menu. Its warnings go to the console. */
  src?: string;
  /** The address of Speed Dreams' screen.xml, to go with `src`. */
  screenXml?: string;
  /** What `readMenu` gave, in place of `src`. */
  menu?: Menu;
  /**
   * The address that image paths start from, or a function from path to address. By default it is the
   * folder of `src` that holds "gui" or "data", and the page's own folder for a `menu`.
   */
  assets?: string | ((path: string) => string);
  /** Handlers and content, by the ids in the file. */
  bind?: Readonly<Record<string, MenuBinding | undefined>>;
  /** Called if `src` cannot be loaded. The screen then shows the error. */
  onError?(error: Error): void;
}

/**
 * Draws a SuperTuxKart or Speed Dreams menu as a screen.
 * @example <MenuFile src="gui/pause.stkgui" bind={{ resume: { onPress: resume } }} />
 */
export function MenuFile(props: MenuFileProps): JSX.Element {
  const t = useTranslate();
  const loaded = createLoadedMenu(props);
  const menu = createMemo(() => props.menu ?? loaded().menu);
  const bindings = createMemo(() => props.bind ?? {});
  const boundIds = createMemo(() => JSON.stringify(Object.keys(bindings())));
  createEffect(
    () => ({ menu: menu(), ids: JSON.parse(boundIds()) as string[] }),
    ({ menu, ids }) => void (menu && warnOfUnknownIds(menu, ids)),
  );

  const imageUrl = (path: string): string => {
    const assets = props.assets ?? (props.src === undefined ? "" : assetFolderOf(props.src));
    return typeof assets === "function" ? assets(path) : withTrailingSlash(assets) + encodePath(path);
  };
  const draw = ({ root, templates }: Menu): JSX.Element =>
    drawNode(
      { ...root, children: [...root.children, ...templates] },
      {
        translate: t,
        imageUrl,
        binding: (id) => (Object.hasOwn(bindings(), id) ? bindings()[id] : undefined),
        templates: new Set(templates),
      },
    );

  return (
    <Show
      when={menu()}
      keyed
      fallback={
        <Show when={loaded().error}>
          {(error) => (
            <Screen title={t("This menu cannot be shown")}>
              <Label wordWrap>{error().message}</Label>
            </Screen>
          )}
        </Show>
      }
    >
      {(shown) => draw(shown)}
    </Show>
  );
}

/** The menu that is shown stays until the next has loaded, and only the latest `src` counts. */
function createLoadedMenu(props: MenuFileProps): () => { menu?: Menu; error?: Error } {
  const [loaded, setLoaded] = createSignal<{ menu?: Menu; error?: Error }>({});
  createEffect(
    () => ({ src: props.src, screenXml: props.screenXml }),
    ({ src, screenXml }) => {
      if (src === undefined) return;
      let wanted = true;
      // A page whose menus were read at build time never needs the XML parser.
      const loading = import("../../src/formats/load-menu.ts").then(({ loadMenu }) =>
        loadMenu(src, screenXml),
      );
      loading.then(
        (menu) => {
          if (!wanted) return;
          for (const warning of menu.warnings) console.warn(warning.message);
          setLoaded({ menu });
        },
        (error: Error) => {
          if (!wanted) return;
          setLoaded({ error });
          (props.onError ?? console.error)(error);
        },
      );
      return () => void (wanted = false);
    },
  );
  return loaded;
}

function assetFolderOf(src: string): string {
  const url = new URL(src, document.baseURI);
  // Nothing lies beside a data: or blob: address.
  return url.pathname.startsWith("/") ? new URL(assetRootFrom(url.pathname), url).href : "";
}

function warnOfUnknownIds(menu: Menu, ids: string[]): void {
  const known = allNodes([menu.root, ...menu.templates]).flatMap(({ props }) =>
    props.id ? `${props.id}` : [],
  );
  for (const id of ids.filter((id) => !known.includes(id))) {
    const hint = known.length > 0 ? `; the nearest is "${nearestName(id, known)}"` : "";
    console.warn(`<MenuFile> binds "${id}", but the menu has no such id${hint}`);
  }
}
