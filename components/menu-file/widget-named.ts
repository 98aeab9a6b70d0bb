import type { Component } from "solid-js";
import type { WidgetName } from "../../src/formats/menu.ts";
import { Background } from "../background/background.tsx";
import { Bubble } from "../bubble/bubble.tsx";
import { Button } from "../button/button.tsx";
import { Checkbox } from "../checkbox/checkbox.tsx";
import { BottomBar, Box, Column, FreeLayout, RoundedBox, Row, Spacer, TopBar } from "../container/index.ts";
import { IconButton } from "../icon/icon-button.tsx";
import { Icon } from "../icon/icon.tsx";
import { Header, Label } from "../label/label.tsx";
import { List } from "../list/index.ts";
import { ModelView } from "../model-view/index.ts";
import { ProgressBar } from "../progress-bar/index.ts";
import { RatingBar } from "../rating-bar/index.ts";
import { RibbonGrid, ScrollableRibbon, ScrollableToolbar } from "../ribbon-grid/index.ts";
import { Ribbon } from "../ribbon/ribbon.tsx";
import { Screen } from "../screen/screen.tsx";
import { SpeedDreamsScreen } from "../speed-dreams/speed-dreams-screen.tsx";
import { Gauge, Spinner } from "../spinner/spinner.tsx";
import { TextBox } from "../text-box/text-box.tsx";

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
