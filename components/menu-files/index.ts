export type { BoundProps, MenuBinding } from "./bindings.ts";
export { MenuFile, type MenuFileProps } from "./menu-file.tsx";
export { SpeedDreamsScreen, type SpeedDreamsScreenProps } from "./speed-dreams/speed-dreams-screen.tsx";
export {
  speedDreamsStyle,
  type SpeedDreamsControl,
  type SpeedDreamsTemplateProps,
} from "./speed-dreams/speed-dreams-style.ts";
export type {
  SpeedDreamsColor,
  SpeedDreamsFont,
  SpeedDreamsPadding,
} from "../../src/formats/speed-dreams/settings.ts";
