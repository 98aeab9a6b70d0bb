import type { JSX } from "@solidjs/web";
import {
  children,
  createContext,
  createMemo,
  createUniqueId,
  flush,
  For,
  Show,
  untrack,
  useContext,
} from "solid-js";
import { useEngine, useLayer } from "../../../src/engine/context.ts";
import { useAction } from "../../../src/engine/hooks.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { useSidewaysStep } from "../../../src/input/step.ts";
import { createControllable, type ValueProps } from "../../../src/reactive/controllable.ts";
import { createOrderedParts } from "../base/ordered-parts.ts";
import { useSelectingPlayers } from "../base/selecting-players.ts";
import { widgetAttributes, type ControlProps, type WidgetProps } from "../base/widget.ts";
import { ButtonHint } from "../button-hint/button-hint.tsx";
import { IconButton } from "../icon/icon-button.tsx";
import { Ribbon } from "../ribbon/ribbon.tsx";
import "../container/container.css";
import "./tabs.css";

/**
 * The props of `<Tabs>`. Its value is the `id` of the open `<Tab>`, the first by default. The props that concern the
 * focus apply to its row of tabs.
 */
export interface TabsProps extends ControlProps, ValueProps<string> {
  /** The name of the row of tabs, for screen readers. */
  label?: string;
  /** A `<Tab>` for each panel. */
  children?: JSX.Element;
}

/** The props of `<Tab>`. */
export interface TabProps extends Pick<WidgetProps, "class" | "style"> {
  /** What the `value` and `onChange` of the `<Tabs>` call it. */
  id: string;
  /** The text on the tab. */
  label: string;
  /** The URL of an image before the text. */
  icon?: string;
  /** It is dimmed, and cannot be opened. */
  disabled?: boolean;
  /** Only hides the panel while another is open, so that its widgets keep their state. By default they are removed. */
  keepMounted?: boolean;
  /** The panel's widgets, laid out as a column that scrolls if it must. */
  children?: JSX.Element;
}

interface Panel {
  props: TabProps;
  domId: string;
  element?: HTMLElement;
}

const TabsContext = createContext<{ add(panel: Panel): void; openId(): string | undefined } | null>(null);

/**
 * A row of tabs over the panel of the open one. The bumpers switch tabs, wherever on the screen the focus is.
 * @example <Tabs><Tab id="sound" label="Sound">…</Tab><Tab id="video" label="Video">…</Tab></Tabs>
 */
export function Tabs(props: TabsProps): JSX.Element {
  const engine = useEngine("<Tabs>");
  const { scope } = useLayer();
  const players = useSelectingPlayers("<Tabs>", props);
  const t = useTranslate();
  const stepOf = useSidewaysStep();
  const panels = createOrderedParts<Panel>();
  const [chosenId, choose] = createControllable(props, () => "");
  const enabled = (): Panel[] => panels.list().filter((panel) => !panel.props.disabled);
  const open = (): Panel | undefined =>
    enabled().find((panel) => panel.props.id === chosenId()) ?? enabled()[0];
  let root: HTMLElement | undefined;

  function switchTab(step: number, player: number): boolean {
    const before = open();
    const isShown = root?.checkVisibility?.() ?? true;
    if (!isShown || props.disabled || !players().includes(player) || enabled().length < 2) return false;
    const wasInPanel = before!.element!.contains(scope.focusOf(player)?.element ?? null);
    choose(enabled().at((enabled().indexOf(before!) + step) % enabled().length)!.props.id, player);
    engine.feedback.report("changed", player);
    flush();
    if (wasInPanel && open() !== before) focusPanel(player);
    return true;
  }

  /** Goes to the first widget of the open panel, or to the row of tabs if it has none. */
  function focusPanel(player: number): void {
    const within = (parent: Element | undefined) =>
      scope.reachable(player).find(({ element }) => parent?.contains(element!));
    const target = within(open()?.element) ?? within(root);
    if (target) scope.focus(target, player);
    engine.settleSoon();
  }

  // Each bumper moves towards its own side, also where the tabs run from the right.
  const label = (): string => t("Switch tab");
  useAction("previousTab", (player) => switchTab(stepOf("left"), player), { label });
  useAction("nextTab", (player) => switchTab(stepOf("right"), player), { label });
  const bumpers = (): string[] =>
    stepOf("right") > 0 ? ["previousTab", "nextTab"] : ["nextTab", "previousTab"];

  const context = { add: panels.add, openId: () => open()?.props.id };
  const content = children(() => <TabsContext value={context}>{props.children}</TabsContext>);
  panels.sortWhenChanged(content);

  return (
    <div {...widgetAttributes("tabs", props, { class: "pd-fill" })} aria-label={undefined} title={undefined}>
      <div ref={(row) => (root = row.parentElement ?? undefined)} class="pd-tabs-row">
        <ButtonHint action={bumpers()[0]!} player={players()[0]} />
        <Ribbon
          id={props.id}
          variant="tabs"
          label={props["aria-label"] ?? props.label}
          values={Array.from({ length: Math.max(...players()) + 1 }, context.openId)}
          onChange={choose}
          disabled={props.disabled}
          autofocus={props.autofocus}
          multiplayer={props.multiplayer}
          player={props.player}
          tooltip={props.tooltip}
          neighbours={props.neighbours}
          onFocus={props.onFocus}
          onBlur={props.onBlur}
        >
          <For each={panels.list()}>
            {(panel) => (
              <IconButton
                ref={(tab) => tab.setAttribute("aria-controls", panel.domId)}
                id={panel.props.id}
                text={panel.props.label}
                icon={panel.props.icon}
                disabled={panel.props.disabled}
              />
            )}
          </For>
        </Ribbon>
        <ButtonHint action={bumpers()[1]!} player={players()[0]} />
      </div>
      {content()}
    </div>
  );
}

/** One tab of a `<Tabs>`, with the panel that it opens. */
export function Tab(props: TabProps): JSX.Element {
  const tabs = useContext(TabsContext);
  if (!tabs) throw new Error("<Tab> needs a <Tabs> above it");
  if (untrack(() => props.id) === undefined) throw new Error("Each <Tab> needs an id");
  const panel: Panel = { props, domId: createUniqueId() };
  tabs.add(panel);
  const isOpen = createMemo(() => tabs.openId() === props.id);

  return (
    <div
      ref={(element) => (panel.element = element)}
      id={panel.domId}
      class={["pd-tab-panel pd-column pd-scrollable", props.class]}
      style={props.style}
      role="tabpanel"
      tabindex={0}
      aria-label={props.label}
      hidden={!isOpen()}
    >
      <Show when={isOpen() || props.keepMounted}>{props.children}</Show>
    </div>
  );
}
