/** A bitmap font of three letters, each 4 × 6 pixels, on a line of 10 with its baseline at 8. */
export const shapes = {
  L: ["#...", "#...", "#...", "#...", "#...", "####"],
  O: ["####", "#..#", "#..#", "#..#", "#..#", "####"],
  T: ["####", ".#..", ".#..", ".#..", ".#..", ".#.."],
};

export const descriptor = (page: string): string =>
  [
    'info face="Three Letters" size=-10',
    "common lineHeight=10 base=8 pages=1 packed=0",
    `page id=0 file="${page}"`,
    ...Object.keys(shapes).map(
      (letter, index) =>
        `char id=${letter.charCodeAt(0)} x=${5 * index} y=0 width=4 height=6 xoffset=1 yoffset=2 xadvance=6 page=0`,
    ),
    "char id=32 x=0 y=0 width=0 height=0 xoffset=0 yoffset=0 xadvance=3 page=0",
    "kerning first=76 second=84 amount=-2",
  ].join("\n");

export async function pageImage(colourOfRow: (row: number) => string, background = "#0000"): Promise<Blob> {
  const context = new OffscreenCanvas(16, 8).getContext("2d")!;
  context.fillStyle = background;
  context.fillRect(0, 0, 16, 8);
  Object.values(shapes).forEach((rows, index) =>
    rows.forEach((row, y) => {
      context.fillStyle = colourOfRow(y);
      [...row].forEach((pixel, x) => pixel === "#" && context.fillRect(5 * index + x, y, 1, 1));
    }),
  );
  return context.canvas.convertToBlob();
}

export const urlOf = (content: BlobPart): string => URL.createObjectURL(new Blob([content]));

export const pixelFontUrl = async (colourOfRow = (_row: number) => "#fff", background?: string) =>
  urlOf(descriptor(urlOf(await pageImage(colourOfRow, background))));
