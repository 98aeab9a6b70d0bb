export type { LayoutProps, Length } from "./layout-props.ts";
