import { onSettled } from "solid-js";
import { bitmapFont, makeFaces, makeGlyphAtlas, Screen, screenFontSize, type TextStyle } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

interface Args {
  text: string;
  color: string;
  align: TextStyle["align"];
  outline: number;
  shadow: number;
  underline: boolean;
}

/** A BMFont of 3 × 5 digits, with the rows of each digit written in octal. */
function pixelDigitsUrl(): string {
  const digits = ["75557", "26227", "71747", "71717", "55711", "74717", "74757", "71111", "75757", "75717"];
  const glyphs = [...Object.entries(digits), [".", "00002"] as const];
  const page = Object.assign(document.createElement("canvas"), { width: 4 * glyphs.length, height: 5 });
  const lines = glyphs.map(([character, rows], index) => {
    [...rows].forEach((row, y) =>
      [4, 2, 1].forEach(
        (bit, x) => Number(row) & bit && page.getContext("2d")!.fillRect(4 * index + x, y, 1, 1),
      ),
    );
    return `char id=${character.charCodeAt(0)} x=${4 * index} y=0 width=3 height=5 xoffset=0 yoffset=1 xadvance=4`;
  });
  const head = ["info size=7", "common lineHeight=7 base=6", `page id=0 file="${page.toDataURL()}"`];
  return `data:text/plain,${encodeURIComponent([...head, ...lines].join("\n"))}`;
}

function Hud(props: Args) {
  const canvas = document.createElement("canvas");
  onSettled(() => {
    const faces = makeFaces({ digit: [bitmapFont(pixelDigitsUrl())] });
    const atlas = makeGlyphAtlas({ pageSize: 512, maxPages: 16 });
    const context = canvas.getContext("2d")!;

    let request = requestAnimationFrame(function draw(time) {
      request = requestAnimationFrame(draw);
      const width = (canvas.width = canvas.clientWidth * devicePixelRatio);
      const height = (canvas.height = canvas.clientHeight * devicePixelRatio);
      const size = screenFontSize(width, height);
      const look = {
        color: props.color,
        outline: { width: props.outline, color: "#10182c" },
        shadow: { x: props.shadow, y: props.shadow, blur: props.shadow, color: "#0009" },
      };

      const font = faces.font("bold", 1.8 * size);
      const column = width / 2;
      const x = size + column * { left: 0, center: 0.5, right: 1 }[props.align ?? "left"];
      const text = font.wrap(props.text, column).join("\n");
      atlas.draw(context, text, x, size, { ...look, font, align: props.align, underline: props.underline });

      const digits = { ...look, font: faces.font("digit", 4 * size), align: "right" } as const;
      atlas.draw(context, (time / 1000).toFixed(2), width - size, size, digits);

      const side = Math.min(0.4 * width, 0.6 * height);
      const [left, top] = [width - size - side, height - size - side];
      context.fillStyle = "#fff4";
      context.fillRect(left, top, side, side);
      context.drawImage(atlas.pages[0]!.canvas, left, top, side, side);
      atlas.draw(context, "The atlas's first page", left, top - size / 4, {
        font: faces.font("regular", size),
        baseline: "bottom",
      });
    });
    return () => {
      cancelAnimationFrame(request);
      faces.dispose();
    };
  });
  canvas.style.cssText = "width: 100%; height: 100%; background: linear-gradient(#2f74c0, #3f8a4c)";
  return canvas;
}

export default {
  title: "Looks/Glyph atlas",
  argTypes: {
    color: { control: "color" },
    align: { control: "inline-radio", options: ["left", "center", "right"] },
    outline: { control: { type: "range", min: 0, max: 8 } },
    shadow: { control: { type: "range", min: 0, max: 12 } },
  },
  render: (args) => (
    <Screen layout="free">
      <Hud {...args} />
    </Screen>
  ),
} satisfies Meta<Args>;

export const CanvasHud: StoryObj<Args> = {
  args: {
    text: "Final lap! 🏁 👨‍👩‍👧\nOstatnie okrążenie\nПоследний круг\nファイナルラップ\nاللفة الأخيرة 3/3\nआख़िरी चक्कर\nรอบสุดท้าย",
    color: "#ffffff",
    align: "left",
    outline: 3,
    shadow: 4,
    underline: false,
  },
};
