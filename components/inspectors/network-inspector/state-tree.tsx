import type { JSX } from "@solidjs/web";
import { createMemo, createSignal, For, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";

const PAGE = 50;
const MAX_TEXT = 200;

const isBranch = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !ArrayBuffer.isView(value) && !(value instanceof Date);

function describe(value: unknown): string {
  if (ArrayBuffer.isView(value)) return `Uint8Array(${value.byteLength})`;
  if (isBranch(value)) return Array.isArray(value) ? `[${value.length}]` : `{${Object.keys(value).length}}`;
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.slice(0, MAX_TEXT)) + (value.length > MAX_TEXT ? "…" : "");
}

function Entry(props: { name: string; value: unknown }): JSX.Element {
  const [isOpen, setOpen] = createSignal(false);
  const value = createMemo(() => props.value);
  const Line = (): JSX.Element => (
    <>
      <b>{props.name}</b> {describe(value())}
    </>
  );
  return (
    <li>
      <Show when={isBranch(value())} fallback={<Line />}>
        <details onToggle={(event) => setOpen(event.currentTarget.open)}>
          <summary>
            <Line />
          </summary>
          <Show when={isOpen()}>
            <StateTree value={value()} />
          </Show>
        </details>
      </Show>
    </li>
  );
}

/** Only what is unfolded is drawn, a page at a time, since a state may hold many thousands of values. */
export function StateTree(props: { value: unknown }): JSX.Element {
  const t = useTranslate();
  const [shown, setShown] = createSignal(PAGE);
  const branch = createMemo(() => (isBranch(props.value) ? props.value : {}));
  const keys = createMemo(() => Object.keys(branch()));
  return (
    <ul class="pd-network-state" dir="ltr">
      <For each={keys().slice(0, shown())} fallback={<li>{t("Empty")}</li>}>
        {(key) => <Entry name={key} value={branch()[key]} />}
      </For>
      <Show when={keys().length > shown()}>
        <li>
          <button type="button" onClick={() => setShown((count) => 2 * count)}>
            {t("Show more")}
          </button>
        </li>
      </Show>
    </ul>
  );
}
