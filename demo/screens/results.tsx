import type { JSX } from "@solidjs/web";
import { For } from "solid-js";
import { Header, RoundedBox, Screen, useTranslate } from "solid-paddock";
import { useGame } from "../game.ts";
import { formatTime, type Result } from "../race/results.ts";
import "./results.css";

export interface ResultsProps {
  results: readonly Result[];
  /** The ids of those who played at this machine. */
  own: readonly number[];
  onBack: () => void;
  /** The buttons. */
  children: JSX.Element;
}

export function Results(props: ResultsProps): JSX.Element {
  const { art } = useGame();
  const t = useTranslate();

  // Going back would otherwise uncover a race that is over.
  function onBack(): false {
    props.onBack();
    return false;
  }

  return (
    <Screen id="results" class="centred" aria-label={t("Results")} onBack={onBack}>
      <RoundedBox class="results" width="30f" height="fit" align="center">
        <table aria-label={t("Results")}>
          <tbody>
            <For each={props.results}>
              {(result, index) => (
                <tr aria-current={props.own.includes(result.id) ? "true" : undefined}>
                  <td>
                    <b>{index() + 1}</b>
                  </td>
                  <td>
                    <img src={art().karts[result.kart].icon} alt="" />
                  </td>
                  <th scope="row">
                    <bdi>{result.name}</bdi>
                  </th>
                  <td>{result.time === null ? t("Did not finish") : formatTime(result.time)}</td>
                </tr>
              )}
            </For>
          </tbody>
        </table>
        <div class="button-stack">
          <Header textAlign="center">{t("Results")}</Header>
          {props.children}
        </div>
      </RoundedBox>
    </Screen>
  );
}
