import { cleanup, render } from "@solidjs/testing-library";
import { flush } from "solid-js";
import { Paddock, useStack, type PaddockProps, type Stack } from "solid-paddock";
import { unplugGamepads } from "solid-paddock/testing";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { userEvent } from "vitest/browser";

/** Whatever a test prints as a warning or an error; anything left here fails it. */
export const complaints: unknown[][] = [];

beforeEach(() => {
  for (const level of ["warn", "error"] as const) {
    vi.spyOn(console, level).mockImplementation((...args) => void complaints.push(args));
  }
});

afterEach(() => {
  cleanup();
  unplugGamepads();
  vi.useRealTimers();
  vi.restoreAllMocks();
  localStorage.clear();
  expect(complaints.splice(0)).toEqual([]);
});

/** Renders a screen in a Paddock that fills the page. */
export function showMenu(Start, props: PaddockProps = {}) {
  let stack!: Stack;
  const First = () => {
    stack = useStack();
    return <Start />;
  };
  const view = render(() => <Paddock transition="none" {...props} start={First} />);
  flush();
  return { ...view, stack };
}

/** Real key presses, by name: `press("ArrowDown", "Enter")`. */
export const press = (...keys: string[]) => userEvent.keyboard(keys.map((key) => `{${key}}`).join(""));

export const widgetSelector = (id: string) => `.pd-layer:not([inert]) [data-id="${id}"]`;

/** The widget with this id on the top screen or dialog. */
export const widget = (id: string) => document.querySelector<HTMLElement>(widgetSelector(id))!;

/** The id of the innermost widget or item that a player is on. */
export function focusOf(player = 0) {
  flush();
  return [...document.querySelectorAll<HTMLElement>(`[data-focus~="${player}"]`)].at(-1)?.dataset.id;
}

/** A plain coloured image. */
export const swatch = (color: string, width = 64, height = 64) =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="${color}"/></svg>`,
  )}`;
