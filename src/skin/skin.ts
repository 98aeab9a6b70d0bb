import type { JSX } from "@solidjs/web";

/** How a `<Paddock>` looks. One without images is a plain object; `makeSkin` adds images. */
export interface Skin {
  /** For your own use, as in a list of skins. */
  readonly name: string;
  /** Supplies whatever this skin lacks. The default skin lies under every chain. */
  readonly base?: Skin;
  /** CSS variables, such as `--pd-accent`. */
  readonly variables?: Readonly<Record<`--${string}`, string>>;
  /** Class names for the root element, for rules that variables cannot express. */
  readonly class?: string;
}

/** Dark blue. Its values are those of Paddock's stylesheet, so it sets no variables. */
export const defaultSkin: Skin = { name: "default" };

export const skinStyle = (skin: Skin | undefined): JSX.CSSProperties =>
  skin ? { ...skinStyle(skin.base), ...skin.variables } : {};

export const skinClass = (skin: Skin | undefined): string =>
  skin ? `${skinClass(skin.base)} ${skin.class ?? ""}`.trim() : "";
