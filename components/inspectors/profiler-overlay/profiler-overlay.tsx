import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { profileToChromeTrace } from "../../../src/profiler/chrome-trace.ts";
import { profileToCsv } from "../../../src/profiler/csv.ts";
import type { FrameRates } from "../../../src/profiler/frame-rates.ts";
import type { Profiler } from "../../../src/profiler/profiler.ts";
import type { Frame, Recording } from "../../../src/profiler/recording.ts";
import { BATCH_INTERVAL } from "../../../src/profiler/worker-markers.ts";
import { FrameChart } from "./frame-chart.tsx";
import { Timeline } from "./timeline.tsx";
import "./profiler-overlay.css";

/** What `<ProfilerOverlay>` takes. */
export interface ProfilerOverlayProps {
  /** The profiler to show. */
  profiler: Profiler;
  /** Controls freezing, for a game that binds it to a key or a button. */
  frozen?: boolean;
  /** Called when the player freezes or releases the picture. */
  onFrozenChange?: (frozen: boolean) => void;
  /** Added to the panel's classes. */
  class?: string;
  /** The panel's own style, for instance to move it from the bottom edge. */
  style?: JSX.CSSProperties;
}

const CHARTED_FRAMES = 120;
const REFRESH_INTERVAL = 250;

/** The newest frame whose markers have had time to arrive from the workers. */
function settledFrame({ frames, threads }: Recording): Frame | undefined {
  const newest = frames.at(-1);
  if (!newest || threads.length === 1) return newest;
  return frames.findLast(({ start }) => start < newest.start - 1.5 * BATCH_INTERVAL) ?? newest;
}

function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/** Shows a profiler's frame rates, its recent frames and the timeline of one of them. */
export function ProfilerOverlay(props: ProfilerOverlayProps): JSX.Element {
  const t = useTranslate();
  const [ownFrozen, setOwnFrozen] = createSignal(false);
  const frozen = createMemo(() => props.frozen ?? ownFrozen());
  const [view, setView] = createSignal<{ recording: Recording; rates: FrameRates }>();
  const [chosen, setChosen] = createSignal<number>();

  createEffect(
    () => ({ profiler: props.profiler, isFrozen: frozen() }),
    ({ profiler, isFrozen }) => {
      // Freezing copies everything, so that the exports still hold the moment after the ring has moved on.
      const refresh = (): void => {
        const recording = profiler.capture(isFrozen ? undefined : CHARTED_FRAMES);
        setView({ recording, rates: profiler.frameRates() });
        setChosen((index) => (isFrozen ? index : undefined) ?? settledFrame(recording)?.index);
      };
      refresh();
      if (isFrozen) return;
      const timer = setInterval(refresh, REFRESH_INTERVAL);
      return () => clearInterval(timer);
    },
  );

  const frames = createMemo(() => view()?.recording.frames ?? []);
  const frame = createMemo(() => frames().find(({ index }) => index === chosen()) ?? frames().at(-1));
  // Keeps the chosen frame in view without moving the chart under the pointer.
  const charted = createMemo(() => {
    const age = (frames().at(-1)?.index ?? 0) - (frame()?.index ?? 0);
    const end = frames().length - Math.floor(age / CHARTED_FRAMES) * CHARTED_FRAMES;
    return frames().slice(Math.max(0, end - CHARTED_FRAMES), end);
  });

  function freeze(value: boolean): void {
    if (value === frozen()) return;
    setOwnFrozen(value);
    props.onFrozenChange?.(value);
  }

  function choose(index: number): void {
    setChosen(index);
    freeze(true);
  }

  const exported = (): Recording => (frozen() && view()?.recording) || props.profiler.capture();

  const Rate = (rate: { name: string; of: keyof FrameRates }): JSX.Element => (
    <div>
      <dt>{rate.name}</dt>
      <dd>{t("{rate} fps", { rate: Math.round(view()?.rates[rate.of] ?? 0) })}</dd>
    </div>
  );

  return (
    <section
      class={["pd-profiler", props.class]}
      style={props.style}
      data-widget="profiler-overlay"
      aria-label={t("Profiler")}
    >
      <div class="pd-profiler-head">
        <dl>
          <Rate name={t("Steady")} of="steady" />
          <Rate name={t("Mostly stable")} of="mostlyStable" />
          <Rate name={t("Typical")} of="typical" />
        </dl>
        <button type="button" aria-pressed={frozen() ? "true" : "false"} onClick={() => freeze(!frozen())}>
          {t("Freeze")}
        </button>
        <button type="button" onClick={() => download("profile.csv", "text/csv", profileToCsv(exported()))}>
          {t("Save CSV")}
        </button>
        <button
          type="button"
          onClick={() => download("profile.json", "application/json", profileToChromeTrace(exported()))}
        >
          {t("Save trace")}
        </button>
      </div>
      <Show when={frame()} fallback={<p>{t("No frames yet")}</p>}>
        {(shown) => (
          <>
            <FrameChart
              frames={charted()}
              slots={CHARTED_FRAMES}
              first={frames()[0]?.index ?? 0}
              last={frames().at(-1)?.index ?? 0}
              chosen={shown()}
              onChoose={choose}
            />
            <Timeline frame={shown()} threads={view()?.recording.threads ?? []} />
          </>
        )}
      </Show>
    </section>
  );
}
