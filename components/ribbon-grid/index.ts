export type {
  GridBadge,
  GridItem,
  RibbonGridProps,
  ScrollableRibbonProps,
  ScrollableToolbarProps,
} from "./grid-props.ts";
export { RibbonGrid, ScrollableRibbon, ScrollableToolbar } from "./ribbon-grid.tsx";
