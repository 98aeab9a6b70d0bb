import type { Component } from "solid-js";
import type { WidgetName } from "../../src/formats/menu.ts";
import { Background } from "../widgets/background/background.tsx";
import { Bubble } from "../widgets/bubble/bubble.tsx";
import { Button } from "../widgets/button/button.tsx";
import { Checkbox } from "../widgets/checkbox/checkbox.tsx";
import {
  BottomBar,
  Box,
  Column,
  FreeLayout,
  RoundedBox,
  Row,
  TopBar,
} from "../widgets/container/container.tsx";
import { Spacer } from "../widgets/container/spacer.tsx";
import { IconButton } from "../widgets/icon/icon-button.tsx";
import { Icon } from "../widgets/icon/icon.tsx";
import { Header, Label } from "../widgets/label/label.tsx";
import { List } from "../widgets/list/list.tsx";
import { ModelView } from "../widgets/model-view/model-view.tsx";
import { ProgressBar } from "../widgets/progress-bar/progress-bar.tsx";
import { RatingBar } from "../widgets/rating-bar/rating-bar.tsx";
import { RibbonGrid, ScrollableRibbon, ScrollableToolbar } from "../widgets/ribbon-grid/ribbon-grid.tsx";
import { Ribbon } from "../widgets/ribbon/ribbon.tsx";
import { Screen } from "../shell/screen.tsx";
import { SpeedDreamsScreen } from "./speed-dreams/speed-dreams-screen.tsx";
import { Gauge, Spinner } from "../widgets/spinner/spinner.tsx";
import { TextBox } from "../widgets/text-box/text-box.tsx";

const WIDGETS: Record<WidgetName, (props: never) => unknown> = {
  Background,
  BottomBar,
  Box,
  Bubble,
  Button,
  Checkbox,
  Column,
  FreeLayout,
  Gauge,
  Header,
  Icon,
  IconButton,
  Label,
  List,
  ModelView,
  ProgressBar,
  RatingBar,
  Ribbon,
  RibbonGrid,
  RoundedBox,
  Row,
  Screen,
  ScrollableRibbon,
  ScrollableToolbar,
  Spacer,
  SpeedDreamsScreen,
  Spinner,
  TextBox,
  TopBar,
};

/** The readers give each widget only props that it takes. */
export const widgetNamed = (name: WidgetName): Component<Record<string, unknown>> =>
  WIDGETS[name] as Component<Record<string, unknown>>;
