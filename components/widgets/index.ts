export { Background, type BackgroundProps } from "./background/background.tsx";
export { Bubble, type BubbleProps } from "./bubble/bubble.tsx";
export { Button, type ButtonProps } from "./button/button.tsx";
export { Checkbox, type CheckboxProps } from "./checkbox/checkbox.tsx";
export { IconButton, type IconButtonProps } from "./icon/icon-button.tsx";
export { Icon, type IconProps } from "./icon/icon.tsx";
export { Header, Label, type HeaderProps, type LabelProps } from "./label/label.tsx";
export { ActionBar, type ActionBarProps } from "./action-bar/action-bar.tsx";
export { BindingsEditor, type BindingsEditorProps } from "./bindings-editor/bindings-editor.tsx";
export { GamepadSetup } from "./gamepad-setup/gamepad-setup.tsx";
export { ButtonHint, type ButtonHintProps } from "./button-hint/button-hint.tsx";
export { PressAKey, type PressAKeyProps } from "./bindings-editor/press-a-key.tsx";
export { PressToJoin, type PressToJoinProps } from "./press-to-join/press-to-join.tsx";
export { createRibbon, type RibbonOptions, type RibbonState } from "./ribbon/create-ribbon.ts";
export { Ribbon, type RibbonProps, type RibbonVariant } from "./ribbon/ribbon.tsx";
export { createSpinner, type SpinnerOptions, type SpinnerState } from "./spinner/create-spinner.ts";
export { Gauge, Spinner, type GaugeProps, type SpinnerProps } from "./spinner/spinner.tsx";
export { TextBox, type TextBoxProps } from "./text-box/text-box.tsx";
export { TipsZone } from "./tooltip/tips-zone.tsx";
export { ComboBox, type ComboBoxOption, type ComboBoxProps } from "./combo-box/combo-box.tsx";
export {
  BottomBar,
  Box,
  Column,
  FreeLayout,
  RoundedBox,
  Row,
  TopBar,
  type ContainerLayout,
  type ContainerProps,
  type PanelProps,
} from "./container/container.tsx";
export { Spacer } from "./container/spacer.tsx";
export type { CellValue, ListColumn, ListSort } from "./list/columns.ts";
export type { ListProps } from "./list/list-props.ts";
export { List } from "./list/list.tsx";
export { LoadingScreen, type LoadingScreenProps } from "./loading-screen/loading-screen.tsx";
export { ModelView, type ModelViewProps } from "./model-view/model-view.tsx";
export { ProgressBar, type ProgressBarProps } from "./progress-bar/progress-bar.tsx";
export { QrCode, type QrCodeProps } from "./qr-code/qr-code.tsx";
export { RatingBar, type RatingBarProps } from "./rating-bar/rating-bar.tsx";
export type {
  GridBadge,
  GridItem,
  RibbonGridProps,
  ScrollableRibbonProps,
  ScrollableToolbarProps,
} from "./ribbon-grid/grid-props.ts";
export { RibbonGrid, ScrollableRibbon, ScrollableToolbar } from "./ribbon-grid/ribbon-grid.tsx";
export { HoldButton, type HoldButtonProps } from "./hold-button/hold-button.tsx";
export { Tab, Tabs, type TabProps, type TabsProps } from "./tabs/tabs.tsx";
export type { PictureProps } from "./icon/picture.tsx";
export type { TextProps } from "./label/text.tsx";
export type { TaskProps } from "./loading-screen/task-progress.ts";
export type { ModelSource } from "./model-view/model-source.ts";
export type { TextRules } from "./text-box/text-rules.ts";

// The parts that the widgets above are made of, for widgets of one's own.
export { PlayerMark, PlayerMarks, type PlayerMarksProps } from "./base/player-marks.tsx";
export { useSelectingPlayers } from "./base/selecting-players.ts";
export type { SelectionProps } from "./base/selection-props.ts";
export { StepArrow, type StepArrowProps } from "./base/step-arrow.tsx";
export {
  widgetAttributes,
  type AttributeOptions,
  type ControlProps,
  type WidgetProps,
} from "./base/widget.ts";
export {
  createPressable,
  RibbonItemContext,
  type Pressable,
  type PressProps,
  type RibbonItem,
} from "./button/pressable.ts";
export { useSidewaysStep } from "../../src/input/step.ts";
export { createControllable, type ValueProps } from "../../src/reactive/controllable.ts";
