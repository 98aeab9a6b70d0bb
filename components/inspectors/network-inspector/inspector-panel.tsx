import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, For, Match, Switch } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import {
  makeNetworkMonitor,
  type NetworkMonitor,
  type NetworkSample,
} from "../../../src/online/network-monitor.ts";
import type { NetworkInspectorProps } from "./inspector-props.ts";
import { StateTree } from "./state-tree.tsx";
import { LinkTable, TrafficTable } from "./tables.tsx";
import { useUnits } from "./units.ts";
import "./network-inspector.css";

const SAMPLE_INTERVAL = 500;
const LAGS = [0, 50, 100, 200, 400];
const LOSSES = [0, 0.01, 0.05, 0.1, 0.2];
const BURST_LENGTH = 100;

type View = "links" | "traffic" | "state";

function Choice(props: {
  label: string;
  values: number[];
  show: (value: number) => string;
  onChange: (value: number) => void;
}): JSX.Element {
  return (
    <label>
      {props.label}
      <select onChange={(event) => props.onChange(Number(event.currentTarget.value))}>
        <For each={props.values}>{(value) => <option value={value}>{props.show(value)}</option>}</For>
      </select>
    </label>
  );
}

export function InspectorPanel(props: NetworkInspectorProps): JSX.Element {
  const t = useTranslate();
  const units = useUnits();
  const session = createMemo(() => props.session);
  const [view, setView] = createSignal<View>("links");
  const [monitor, setMonitor] = createSignal<NetworkMonitor>();
  const [sample, setSample] = createSignal<NetworkSample>({ links: [], traffic: [] });
  const [lag, setLag] = createSignal(0);
  const [loss, setLoss] = createSignal(0);
  const [hasBursts, setHasBursts] = createSignal(false);

  createEffect(session, (inspected) => {
    const made = makeNetworkMonitor(inspected);
    const refresh = (): void => void setSample(made.sample());
    const timer = setInterval(refresh, SAMPLE_INTERVAL);
    setMonitor(made);
    refresh();
    return () => {
      clearInterval(timer);
      made.dispose();
    };
  });
  createEffect(
    // Half of the lag goes on each direction.
    () => ({ target: monitor(), delay: lag() / 2, loss: loss(), burst: hasBursts() ? BURST_LENGTH : 0 }),
    ({ target, ...conditions }) =>
      target?.impair(conditions.delay || conditions.loss ? conditions : undefined),
  );

  const Tab = (tab: { view: View; children: string }): JSX.Element => (
    <button
      type="button"
      aria-pressed={view() === tab.view ? "true" : "false"}
      onClick={() => setView(tab.view)}
    >
      {tab.children}
    </button>
  );

  return (
    <section
      class={["pd-network", props.class]}
      style={props.style}
      data-widget="network-inspector"
      aria-label={t("Network inspector")}
    >
      <div class="pd-network-bar">
        <Tab view="links">{t("Links")}</Tab>
        <Tab view="traffic">{t("Traffic")}</Tab>
        <Tab view="state">{t("State")}</Tab>
      </div>
      <div class="pd-network-view" tabindex="0">
        <Switch>
          <Match when={view() === "links"}>
            <LinkTable links={sample().links} />
          </Match>
          <Match when={view() === "traffic"}>
            <TrafficTable traffic={sample().traffic} />
          </Match>
          <Match when={view() === "state"}>
            <StateTree value={(sample(), session().state)} />
          </Match>
        </Switch>
      </div>
      <div class="pd-network-bar">
        <Choice label={t("Add lag")} values={LAGS} show={units.time} onChange={setLag} />
        <Choice label={t("Add loss")} values={LOSSES} show={units.share} onChange={setLoss} />
        <label>
          <input type="checkbox" onChange={(event) => setHasBursts(event.currentTarget.checked)} />
          {t("In bursts")}
        </label>
      </div>
    </section>
  );
}
