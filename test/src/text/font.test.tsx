import { afterAll, describe, expect, test } from "vitest";
import { makeFaces } from "../../../src/text/index.ts";
import { inPage, picture, samples } from "./drawing.ts";

const faces = makeFaces({ regular: ["Noto Sans"] });
afterAll(() => faces.dispose());
const font = faces.font("regular", 32);

describe.each(Object.entries(samples))("%s text", (_, text) => {
  test("is as wide as the page makes it, within a pixel, in each face and size", () => {
    for (const face of ["regular", "bold", "digit"] as const) {
      for (const size of [11, 17.5, 32, 60]) {
        const sized = faces.font(face, size);
        const { width } = inPage(text, sized).getBoundingClientRect();
        expect(Math.abs(sized.width(text) - width)).toBeLessThan(1);
      }
    }
  });

  test("has the character under a pixel that the page's hit test finds", () => {
    const node = inPage(text, font).firstChild!;
    const range = document.createRange();
    for (const { index, segment } of new Intl.Segmenter().segment(text)) {
      range.setStart(node, index);
      range.setEnd(node, index + segment.length);
      const { left, right } = range.getBoundingClientRect();
      // The page shares a ligature evenly among its letters, which is a guess as much as ours.
      const margin = /f/.test(text.slice(Math.max(0, index - 1), index + 1)) ? (right - left) / 2 : 1;
      if (right - left < 2) continue;
      expect([font.characterAt(text, left + margin), font.characterAt(text, right - margin)]).toEqual([
        index,
        index,
      ]);
    }
    expect([font.characterAt(text, -1), font.characterAt(text, font.width(text) + 1)]).toEqual([-1, -1]);
  });

  test("wraps into as many lines as the page makes, and loses nothing", () => {
    for (const width of [130, 170, 260]) {
      const lines = font.wrap(text, width);
      const element = inPage(text, font, width);
      element.style.lineHeight = "50px";
      expect(lines).toHaveLength(element.offsetHeight / 50);
      expect(Math.max(...lines.map(font.width))).toBeLessThanOrEqual(width);
      expect(lines.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
    }
  });

  test("shrinks to the largest size that fits", () => {
    const { size } = font.shrink(text, 100);
    expect(faces.font("regular", size).width(text)).toBeLessThanOrEqual(100);
    expect(faces.font("regular", size + 1).width(text)).toBeGreaterThan(100);
  });
});

test("line metrics are the page's", () => {
  const line = inPage("Hg", font);
  const onBaseline = line.appendChild(document.createElement("span"));
  onBaseline.style.display = "inline-block";
  expect(Math.abs(font.lineHeight - line.offsetHeight)).toBeLessThanOrEqual(1);
  expect(Math.abs(font.ascent - onBaseline.getBoundingClientRect().top)).toBeLessThanOrEqual(1);
});

test("ink is the box that gets painted", () => {
  const drawn = picture(200, 80, (context) =>
    Object.assign(context, { font: font.css }).fillText("jump", 20, 50),
  );
  const [painted, ink] = [drawn.boundsOf(), font.ink("jump")];
  const origin = { left: 20, right: 20, top: 50, bottom: 50 };
  for (const side of ["left", "right", "top", "bottom"] as const) {
    expect(Math.abs(origin[side] + ink[side] - painted[side])).toBeLessThanOrEqual(1);
  }
});

test("kerning pulls A and V together and leaves digits alone", () => {
  expect(font.kerning("A", "V")).toBeLessThan(-0.5);
  expect(font.kerning("0", "0")).toBeCloseTo(0);
});

test("several lines are as wide as the widest", () => {
  expect(font.width("a\nlonger\r\nb")).toBe(font.width("longer"));
  expect(font.wrap("a\n\nb", 500)).toEqual(["a", "", "b"]);
});

test("truncating keeps as much as fits and never cuts an emoji", () => {
  const family = "👨‍👩‍👧";
  expect(font.truncate("Short", 500)).toBe("Short");
  expect(font.truncate(family.repeat(3), font.width(`${family.repeat(2)}…`) - 1)).toBe(`${family}…`);
  expect(font.truncate("Grand Prix", font.width("Grand P…") - 1)).toBe("Grand…");
  expect(font.truncate("Grand Prix", 2)).toBe("");
});

test("Japanese punctuation never starts a line", () => {
  expect(font.wrap("始める。次", 100)).toEqual(["始め", "る。次"]);
});

test("an unknown face or an impossible size is named", () => {
  expect(() => faces.font("title" as "bold", 10)).toThrow(
    'There is no face "title"; there are regular, bold, digit',
  );
  expect(() => faces.font("bold", NaN)).toThrow("not NaN");
});
