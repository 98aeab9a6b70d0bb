import axe from "axe-core";
import { flush } from "solid-js";
import { findUnreachable } from "solid-paddock/testing";
import { expect } from "vitest";
import { locators, page } from "vitest/browser";
import { widget, widgetSelector } from "../../support/menu.tsx";

export const top = () => document.querySelector<HTMLElement>(".pd-layer:not([inert])")!;
export const topText = () => (flush(), top().innerText.replace(/[\u2068\u2069]/g, ""));
export const sees = (text: string) => expect.poll(topText).toContain(text);
export const isOn = (id: string) =>
  expect.poll(() => top().firstElementChild?.getAttribute("data-id")).toBe(id);

// Given an element, the runner finds it again by its text, which online may have changed by then.
locators.extend({ getByWidgetId: widgetSelector });
export const click = (id: string) => page.getByWidgetId(id).first().click();

/** The top screen or dialog is this one; it fits, passes axe, and has every control in reach. */
export async function expectUsable(id: string) {
  await isOn(id);
  const screen = widget(id);
  expect([screen.scrollWidth, screen.scrollHeight], id).toEqual([screen.clientWidth, screen.clientHeight]);
  for (const part of screen.querySelectorAll(".pd-online-panel, .pd-roster, .pd-chat-log")) {
    expect(part.scrollWidth, part.className).toBe(part.clientWidth);
  }
  expect(findUnreachable(), id).toEqual([]);
  expect((await axe.run(screen)).violations.map(({ id, nodes }) => `${id}: ${nodes[0]!.html}`)).toEqual([]);
}
