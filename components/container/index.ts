export {
  BottomBar,
  Box,
  Column,
  FreeLayout,
  RoundedBox,
  Row,
  TopBar,
  type ContainerProps,
  type PanelProps,
} from "./container.tsx";
export { Spacer } from "./spacer.tsx";
