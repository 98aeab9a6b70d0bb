// The types of what the Vite plugin makes of menu files.

declare module "*.stkgui" {
  import type { Component } from "solid-js";
  import type { Menu, MenuFileProps } from "solid-paddock";

  export const menu: Menu;
  const MenuComponent: Component<Pick<MenuFileProps, "bind">>;
  export default MenuComponent;
}

declare module "*.xml?menu" {
  export { default, menu } from "*.stkgui";
}
