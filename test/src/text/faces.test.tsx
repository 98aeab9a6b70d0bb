import { describe, expect, test, vi } from "vitest";
import { bitmapFont, fontFile, makeFaces, type Font, type FontChain } from "../../../src/text/index.ts";
import { disposedAfterTest, inPage, picture } from "./drawing.ts";
import { descriptor, pageImage, pixelFontUrl, shapes, urlOf } from "./pixel-font.ts";

async function loaded(digit: FontChain, size: number): Promise<Font> {
  const faces = disposedAfterTest(makeFaces({ digit }));
  await faces.load("digit", "LOT");
  return faces.font("digit", size);
}

/** The pixel font as a TrueType file. */
async function trueTypeUrl(): Promise<string> {
  const { data } = bitmapFont(await pixelFontUrl());
  return urlOf(await (data as () => Promise<ArrayBuffer>)());
}

const drawn = (font: Font, text: string) =>
  picture(120, 100, (context) =>
    Object.assign(context, { font: font.css, fillStyle: "#0f0" }).fillText(text, 0, 80),
  );

describe("font files", () => {
  test("one is fetched only when a character needs it, and measurements then follow", async () => {
    const faces = disposedAfterTest(
      makeFaces({ regular: [fontFile(await trueTypeUrl(), { range: "U+4C-54" })] }),
    );
    const font = faces.font("bold", 100);
    font.width("abc");
    expect([...document.fonts].map((face) => face.status)).toEqual(["unloaded"]);
    const regular = faces.font("regular", 100);
    expect(regular.width("LO")).not.toBe(120);
    await expect.poll(() => regular.width("LO")).toBe(120);
  });

  test("a missing character comes from the next font, and a font can be scaled", async () => {
    const font = await loaded([fontFile(await trueTypeUrl(), { scale: 0.5 }), "monospace"], 100);
    const monospace = await loaded(["monospace"], 100);
    expect(font.width("Li")).toBeCloseTo(30 + monospace.width("i"), 0);
  });

  test("one that fails is named, and text goes on in the next font", async () => {
    const [url, onError] = [urlOf("not a font"), vi.fn()];
    const faces = disposedAfterTest(makeFaces({ regular: [fontFile(url), "monospace"] }, { onError }));
    await expect(faces.load("regular")).rejects.toThrow(`${url}: the font cannot be loaded`);
    expect(onError).toHaveBeenCalledOnce();
    expect(faces.font("regular", 20).width("i")).toBe(faces.font("regular", 20).width("m"));
  });

  test("menus get the faces through skin variables, until they are disposed", async () => {
    const faces = makeFaces({ digit: [fontFile(await trueTypeUrl())] });
    const label = inPage("LO", faces.font("regular", 100));
    for (const [name, value] of Object.entries(faces.variables())) label.style.setProperty(name, value);
    label.style.fontFamily = "var(--pd-font-digit)";
    await expect.poll(() => label.offsetWidth).toBe(120);
    faces.dispose();
    expect([...document.fonts]).toEqual([]);
  });
});

describe("bitmap fonts", () => {
  test("advances, kerning and line metrics are the descriptor's, on a canvas and in the page", async () => {
    const font = await loaded([bitmapFont(await pixelFontUrl())], 20);
    expect([font.width("O O"), font.kerning("L", "T"), font.ascent, font.descent]).toEqual([30, -4, 16, 4]);
    expect(inPage("LT O", font).getBoundingClientRect()).toMatchObject({ width: 38, height: 20 });
  });

  test.each([
    ["white on nothing", undefined],
    ["white on black", "#000"],
  ])("a font that is %s is drawn pixel for pixel in the text's colour", async (_, background) => {
    const font = await loaded([bitmapFont(await pixelFontUrl(() => "#fff", background))], 100);
    for (const [letter, rows] of Object.entries(shapes)) {
      const { at } = drawn(font, letter);
      const isGreen = (x: number, y: number) => String(at(15 + 10 * x, 25 + 10 * y)) === "0,255,0,255";
      expect(rows.map((row, y) => [...row].map((_, x) => (isGreen(x, y) ? "#" : ".")).join(""))).toEqual(
        rows,
      );
    }
  });

  test("a font of several colours keeps them, in place", async () => {
    const font = await loaded([bitmapFont(await pixelFontUrl((row) => (row < 3 ? "#f00" : "#00f")))], 10);
    const { at, boundsOf } = drawn(font, "T");
    expect(boundsOf()).toEqual({ left: 1, right: 5, top: 74, bottom: 80 });
    expect([at(4, 74), at(2, 79)]).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  test("a smoothed character keeps its place and its weight", async () => {
    const page = new OffscreenCanvas(40, 40).getContext("2d")!;
    Object.assign(page, { font: "32px serif", fillStyle: "#fff" }).fillText("O", 4, 32);
    const file = `info size=40
      common lineHeight=40 base=32
      page id=0 file="${urlOf(await page.canvas.convertToBlob())}"
      char id=79 x=0 y=0 width=40 height=40 xoffset=0 yoffset=0 xadvance=40`;
    const traced = drawn(await loaded([bitmapFont(urlOf(file))], 40), "O");
    const original = picture(120, 100, (context) => context.drawImage(page.canvas, 0, 48));
    const weight = ({ data }: typeof traced) =>
      data.reduce((sum, value, at) => sum + (at % 4 === 3 ? value : 0), 0);
    expect(Math.abs(weight(traced) / weight(original) - 1)).toBeLessThan(0.15);
    for (const side of ["left", "right", "top", "bottom"] as const) {
      expect(Math.abs(traced.boundsOf()[side] - original.boundsOf()[side])).toBeLessThanOrEqual(1);
    }
  });

  test("kerning holds for more pairs than one TrueType table takes", async () => {
    const codes = Array.from({ length: 110 }, (_, index) => 0x100 + index);
    const file = [
      descriptor(urlOf(await pageImage(() => "#fff"))),
      ...codes.map((id) => `char id=${id} x=0 y=0 width=4 height=6 xoffset=0 yoffset=0 xadvance=6`),
      ...codes.flatMap((first) => codes.map((second) => `kerning first=${first} second=${second} amount=-1`)),
    ];
    const font = await loaded([bitmapFont(urlOf(file.join("\n")))], 10);
    expect([font.kerning("\u0100", "\u0101"), font.kerning("\u016d", "\u016c")]).toEqual([-1, -1]);
  });

  test("a fault in a page is named", async () => {
    const load = (text: string) =>
      disposedAfterTest(makeFaces({ digit: [bitmapFont(urlOf(text))] }, { onError() {} })).load("digit");
    await expect(load(descriptor(urlOf("no image")))).rejects.toThrow("the browser cannot read this image");
    const tooLow = descriptor(urlOf(await pageImage(() => "#fff"))).replace("y=0", "y=7");
    await expect(load(tooLow)).rejects.toThrow("the character with id 76 lies outside");
  });
});
