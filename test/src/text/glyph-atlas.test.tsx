import { afterAll, expect, test } from "vitest";
import { bitmapFont, makeFaces, makeGlyphAtlas, type TextStyle } from "../../../src/text/index.ts";
import { disposedAfterTest, picture, samples } from "./drawing.ts";
import { pixelFontUrl } from "./pixel-font.ts";

const faces = makeFaces({ regular: ["Noto Sans"] });
afterAll(() => faces.dispose());
const font = faces.font("regular", 32);

const drawn = (text: string, style: Partial<TextStyle> = {}, atlas = makeGlyphAtlas()) =>
  picture(400, 200, (context) => atlas.draw(context, text, 200, 100, { font, ...style }));
const is = (colour: string) => (pixel: number[]) => String(pixel) === colour;

test.each(Object.entries(samples))(
  "%s text lies within a pixel of where the browser draws it",
  (name, text) => {
    const ours = picture(520, 80, (context) =>
      makeGlyphAtlas({ pageSize: 128, maxPages: 16 }).draw(context, text, 10, 50, {
        font,
        baseline: "alphabetic",
      }),
    );
    const direct = picture(520, 80, (context) => {
      const direction = name === "arabic" ? "rtl" : "ltr";
      Object.assign(context, { font: font.css, fillStyle: "#fff", direction, textAlign: "left" }).fillText(
        text,
        10,
        50,
      );
    });
    const strays = (from: typeof ours, to: typeof ours) =>
      from
        .where((pixel) => pixel[3]! > 200)
        .filter(({ x, y }) => [-1, 0, 1].every((step) => to.at(x + step, y)[3]! < 64));
    expect(ours.where((pixel) => pixel[3]! > 200).length).toBeGreaterThan(300);
    expect([...strays(ours, direct), ...strays(direct, ours)].slice(0, 3)).toEqual([]);
  },
);

test("joined words and emoji are one picture each", () => {
  const quads = (text: string) => makeGlyphAtlas().layOut(text, 0, 0, { font }).length;
  expect(["Lap", "السباق", "दौड़ शुरू", "👨‍👩‍👧🇵🇱"].map(quads)).toEqual([3, 1, 2, 2]);
});

test("pages appear when text is drawn, and a running clock adds nothing once its digits are known", () => {
  const atlas = makeGlyphAtlas();
  expect(atlas.pages).toEqual([]);
  atlas.layOut("0123456789.", 0, 0, { font });
  const { version } = atlas.pages[0]!;
  for (let time = 0; time < 1000; time++) atlas.layOut((time / 100).toFixed(2), time / 3, 0, { font });
  expect(atlas.pages.map((page) => page.version)).toEqual([version]);
});

test("at its limit the atlas reuses pages, and text that was dropped is drawn again alike", () => {
  const atlas = makeGlyphAtlas({ pageSize: 128, maxPages: 2 });
  const before = drawn("Lap 1", {}, atlas).data.join();
  for (let code = 0x4e00; code < 0x4e60; code++) atlas.layOut(String.fromCharCode(code), 0, 0, { font });
  expect(atlas.pages).toHaveLength(2);
  expect(drawn("Lap 1", {}, atlas).data.join() === before).toBe(true);
});

test("one text that cannot fit is an error, not garbled", () => {
  const atlas = makeGlyphAtlas({ pageSize: 64, maxPages: 1 });
  expect(() => atlas.layOut("ABCDEFGHIJKLMNOP", 0, 0, { font })).toThrow("raise maxPages or pageSize");
});

test("alignment puts the chosen part of the text at the point", () => {
  const plain = drawn("HH").boundsOf();
  const shift = (style: Partial<TextStyle>) => {
    const { left, top } = drawn("HH", style).boundsOf();
    return [plain.left - left, plain.top - top];
  };
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, -0.31));
  expect(shift({ align: "center", baseline: "middle" })).toEqual(
    near(font.width("HH") / 2, font.lineHeight / 2),
  );
  expect(shift({ align: "right", baseline: "bottom" })).toEqual(near(font.width("HH"), font.lineHeight));
  expect(drawn("HH", { baseline: "alphabetic" }).boundsOf().bottom).toBe(100);
  expect(drawn("HH\nHH", { lineHeight: 50 }).boundsOf().bottom).toBe(plain.bottom + 50);
});

test("an outline surrounds the letters and covers none of them", () => {
  const [plain, outlined] = [drawn("HH"), drawn("HH", { outline: { width: 8, color: "#f00" } })];
  const { left, right, top, bottom } = plain.boundsOf();
  const near = (value: number) => expect.closeTo(value, -0.31);
  expect(outlined.boundsOf()).toEqual({
    left: near(left - 8),
    right: near(right + 8),
    top: near(top - 8),
    bottom: near(bottom + 8),
  });
  const white = is("255,255,255,255");
  expect(outlined.where(white)).toEqual(expect.arrayContaining(plain.where(white)));
});

test("a shadow is the text's shape in the shadow's colour, for emoji too", () => {
  const plain = drawn("🚗").boundsOf((pixel) => pixel[3] === 255);
  const shadow = drawn("🚗", { shadow: { x: 50, y: -5, color: "#00f" } }).boundsOf(is("0,0,255,255"));
  expect(shadow).toEqual({
    left: plain.left + 50,
    right: plain.right + 50,
    top: plain.top - 5,
    bottom: plain.bottom - 5,
  });
  const reach = (blur: number) =>
    drawn("H", { shadow: { x: 0, y: 0, blur, color: "#00f" } }).boundsOf((pixel) => pixel[3]! > 0).right;
  expect(reach(8)).toBeGreaterThan(reach(0) + 4);
});

test("an underline runs below the whole line, and a strikethrough across it", () => {
  const style = { baseline: "alphabetic", color: "#0f0" } as const;
  const under = drawn("    ", { ...style, underline: true }).boundsOf(is("0,255,0,255"));
  expect(under).toEqual({ left: 200, right: 200 + Math.round(font.width("    ")), top: 103, bottom: 105 });
  expect(drawn("    ", { ...style, strikethrough: true }).boundsOf().top).toBe(90);
});

test("text drawn before its font arrived is drawn anew afterwards", async () => {
  const late = disposedAfterTest(makeFaces({ digit: [bitmapFont(await pixelFontUrl())] }));
  const [atlas, style] = [makeGlyphAtlas(), { font: late.font("digit", 50) }];
  drawn("O", style, atlas);
  await late.load("digit");
  expect(drawn("O", style, atlas).boundsOf()).toEqual({ left: 205, right: 225, top: 110, bottom: 140 });
});

test("quads draw the same text through WebGL", () => {
  const quads = makeGlyphAtlas({ pageSize: 128 }).layOut("Lap 2", 200, 100, { font });
  const gl = new OffscreenCanvas(400, 200).getContext("webgl2", { antialias: false })!;
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, gl.createFramebuffer());
  const texture = gl.getParameter(gl.TEXTURE_BINDING_2D);
  const { page, sourceX, sourceY, x, y, width, height } = quads.at(-1)!;
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, page.canvas);
  gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const [from, to] = [
    [sourceX, sourceY, sourceX + width, sourceY + height] as const,
    [x, 200 - y, x + width, 200 - y - height] as const,
  ];
  gl.blitFramebuffer(...from, ...to, gl.COLOR_BUFFER_BIT, gl.NEAREST);

  const viaWebGl = picture(400, 200, (context) => context.drawImage(gl.canvas, 0, 0));
  const inked = (pixel: number[]) => pixel[3]! > 64;
  const expected = drawn("Lap 2")
    .where(inked)
    .filter((point) => point.x >= x);
  expect(expected.length).toBeGreaterThan(50);
  expect(viaWebGl.where(inked)).toEqual(expected);
});
