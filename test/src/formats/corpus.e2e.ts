import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findAttribute, readXml, type XmlElement } from "../../../src/formats/xml.ts";
import { corpusMenus } from "../../support/corpus-menus.ts";
import { openGallery, type Box, type Gallery } from "../../support/menu-gallery.ts";
import { corpus, lacks } from "../../support/needs.ts";

interface ReferenceLayout {
  width: number;
  height: number;
  fontHeight: number;
  screens: Record<string, Record<string, Partial<Box>>>;
}

const valueOf = (element: XmlElement, name: string): string | undefined =>
  findAttribute(element, name)?.value;

/** The numbers that a Speed Dreams file states for its static and dynamic controls, read without our reader. */
function statedControls(file: string): { id: string; stated: Record<string, string | undefined> }[] {
  return readXml(readFileSync(file), file)
    .children.filter((section) => /^(static|dynamic) controls$/.test(valueOf(section, "name")!))
    .flatMap((section) => section.children)
    .map((control) => ({
      id: valueOf(control, "name")!,
      stated: Object.fromEntries(
        control.children.map((param) => [valueOf(param, "name"), valueOf(param, "val")]),
      ),
    }));
}

describe.skipIf(!corpus || lacks("chromium"))("the corpus in Chromium", { timeout: 600_000 }, () => {
  let gallery: Gallery;
  beforeAll(async () => {
    gallery = await openGallery(
      corpus!,
      corpusMenus().map(({ file }) => file),
    );
  });
  afterAll(() => gallery?.close());

  test("98% of SuperTuxKart's own layout is matched within 4 pixels", async () => {
    const layouts = JSON.parse(readFileSync(join(corpus!, "stk/layout.json"), "utf8")) as ReferenceLayout[];
    const misses: string[] = [];
    let total = 0;
    for (const { width, height, fontHeight, screens } of layouts) {
      await gallery.page.setViewportSize({ width, height });
      for (const [name, expected] of Object.entries(screens)) {
        const { widgets } = await gallery.draw(join(corpus!, "stk/gui", name), { fontHeight });
        for (const [id, box] of Object.entries(expected)) {
          const drawn = widgets.find((widget) => widget.id === id)?.box;
          for (const [side, value] of Object.entries(box) as [keyof Box, number][]) {
            total++;
            if (drawn && Math.abs(drawn[side] - value) <= 4) continue;
            misses.push(
              `${width}×${height} ${name} ${id}: ${side} is ${drawn?.[side].toFixed(1)}, not ${value}`,
            );
          }
        }
      }
    }
    console.log([`${total - misses.length} of ${total} values match`, ...misses].join("\n"));
    expect(1 - misses.length / total).toBeGreaterThanOrEqual(0.98);
  });

  test("Speed Dreams controls lie within 1 pixel of their stated place", async () => {
    const [width, height] = [1280, 720];
    await gallery.page.setViewportSize({ width, height });
    const misses: string[] = [];
    let total = 0;
    for (const { file, name } of corpusMenus().filter(({ game }) => game === "speed-dreams")) {
      const { widgets } = await gallery.draw(file);
      for (const { id, stated } of statedControls(file)) {
        const places = widgets
          .filter((widget) => widget.id === id)
          .map(({ box }) => ({ ...box, y: height - box.y - box.height }));
        const scales = { x: width / 640, y: height / 480, width: width / 640, height: height / 480 };
        const fits = (place: Box): boolean =>
          (Object.entries(scales) as [keyof Box, number][]).every(
            ([side, scale]) => !stated[side] || Math.abs(place[side] - Number(stated[side]) * scale) <= 1,
          );
        total++;
        if (!places.some(fits)) misses.push(`${name} ${id}: ${JSON.stringify(places)}`);
      }
    }
    console.log(`${total - misses.length} of ${total} controls match`);
    expect(misses).toEqual([]);
  });

  test("the imported TSX of every file draws the same as the file, and neither logs an error", async () => {
    // Generated ids count up over the page's life.
    const withoutIds = (html: string): string =>
      html.replace(/ (id|for|aria-(activedescendant|controls|labelledby))="[^"]*"|<!--.*?-->/g, "");
    for (const { file, name } of corpusMenus()) {
      const fromFile = await gallery.draw(file);
      const fromTsx = await gallery.draw(file, { from: "tsx" });
      expect(withoutIds(fromTsx.html), name).toBe(withoutIds(fromFile.html));
      expect(fromTsx.widgets, name).toEqual(fromFile.widgets);
    }
    expect(gallery.errors).toEqual([]);
  });
});
