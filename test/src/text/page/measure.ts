import { bitmapFont, fontFile, makeFaces, makeGlyphAtlas } from "../../../../src/text/index.ts";

/** Loads a real font file and two bitmap fonts from the server, and measures and draws with them. */
export async function measure() {
  const faces = makeFaces({
    regular: [fontFile("/fonts/real.ttf")],
    digit: [bitmapFont("/fonts/plain.fnt")],
    coloured: [bitmapFont("/fonts/coloured.fnt")],
  });
  await Promise.all((["regular", "digit", "coloured"] as const).map((name) => faces.load(name, "LOT")));

  const stemOfT = (name: "digit" | "coloured") => {
    const context = new OffscreenCanvas(100, 100).getContext("2d")!;
    makeGlyphAtlas().draw(context, "T", 0, 0, { font: faces.font(name, 100), color: "#0f0" });
    return [...context.getImageData(25, 70, 1, 1).data];
  };
  const [regular, digit] = [faces.font("regular", 100), faces.font("digit", 20)];
  return {
    isMonospaced: regular.width("iiii") === regular.width("mmmm"),
    digit: [digit.width("LT O"), digit.lineHeight].map(Math.round),
    plain: stemOfT("digit"),
    coloured: stemOfT("coloured"),
  };
}
