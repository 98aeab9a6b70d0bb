export type { MenuBinding } from "./bindings.ts";
export { MenuFile, type MenuFileProps } from "./menu-file.tsx";
