export { SpeedDreamsScreen, type SpeedDreamsScreenProps } from "./speed-dreams-screen.tsx";
export {
  speedDreamsStyle,
  type SpeedDreamsControl,
  type SpeedDreamsTemplateProps,
} from "./speed-dreams-style.ts";
