import type { JSX } from "@solidjs/web";
import { For, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { HISTORY_LENGTH, type LinkHistory, type Traffic } from "../../../src/online/network-monitor.ts";
import { useUnits } from "./units.ts";

const CHART_HEIGHT = 20;

/** The newest value, after a chart of those before it. The chart's top is `least`, or the highest value. */
function History(props: { values: number[]; least: number; show: (value: number) => string }): JSX.Element {
  function points(): string {
    const { values } = props;
    const top = Math.max(props.least, ...values);
    const first = HISTORY_LENGTH - values.length;
    return values.map((value, at) => `${first + at},${CHART_HEIGHT * (1 - value / top)}`).join(" ");
  }
  return (
    <td>
      <span class="pd-network-history">
        <svg
          viewBox={`0 -1 ${HISTORY_LENGTH - 1} ${CHART_HEIGHT + 2}`}
          preserveAspectRatio="none"
          aria-hidden="true"
        >
          <polyline points={points()} />
        </svg>
        <span>{props.show(props.values.at(-1) ?? 0)}</span>
      </span>
    </td>
  );
}

function Table(props: { columns: string[]; children: JSX.Element }): JSX.Element {
  return (
    <table>
      <thead>
        <tr>
          <For each={props.columns}>{(column) => <th scope="col">{column}</th>}</For>
        </tr>
      </thead>
      <tbody>{props.children}</tbody>
    </table>
  );
}

export function LinkTable(props: { links: LinkHistory[] }): JSX.Element {
  const t = useTranslate();
  const units = useUnits();
  return (
    <Show when={props.links.length > 0} fallback={<p>{t("No links to other machines")}</p>}>
      <Table columns={[t("Link to"), t("Path"), t("Round trip"), t("Loss"), t("Queue")]}>
        <For each={props.links} keyed={(link) => link.address}>
          {(link) => (
            <tr>
              <th scope="row">
                <bdi>{link().names.join(", ") || "…"}</bdi>
              </th>
              <td>{link().path}</td>
              <History values={link().roundTripTime} least={100} show={units.time} />
              <History values={link().loss} least={0.1} show={units.share} />
              <History values={link().queuedBytes} least={10_000} show={units.bytes} />
            </tr>
          )}
        </For>
      </Table>
    </Show>
  );
}

export function TrafficTable(props: { traffic: Traffic[] }): JSX.Element {
  const t = useTranslate();
  const units = useUnits();
  return (
    <Show when={props.traffic.length > 0} fallback={<p>{t("Nothing has been sent or received yet")}</p>}>
      <Table columns={[t("Event"), t("Sending"), t("Sent"), t("Receiving"), t("Received")]}>
        <For each={props.traffic} keyed={(row) => row.label}>
          {(row) => (
            <tr>
              <th scope="row">
                <bdi>{row().label}</bdi>
              </th>
              <td>{units.rate(row().sendRate)}</td>
              <td>{units.bytes(row().sent)}</td>
              <td>{units.rate(row().receiveRate)}</td>
              <td>{units.bytes(row().received)}</td>
            </tr>
          )}
        </For>
      </Table>
    </Show>
  );
}
