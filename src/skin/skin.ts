import type { JSX } from "@solidjs/web";

export interface Skin {
  readonly name: string;
  /** Supplies whatever this skin lacks. The default skin lies under every chain. */
  readonly base?: Skin;
  readonly variables?: Readonly<Record<`--${string}`, string>>;
  /** Class names for the root element, for rules that variables cannot express. */
  readonly class?: string;
}

/** Its variables are those of the stylesheet, so it overrides none. */
export const defaultSkin: Skin = { name: "default" };

export const skinStyle = (skin: Skin | undefined): JSX.CSSProperties =>
  skin ? { ...skinStyle(skin.base), ...skin.variables } : {};

export const skinClass = (skin: Skin | undefined): string =>
  skin ? `${skinClass(skin.base)} ${skin.class ?? ""}`.trim() : "";
