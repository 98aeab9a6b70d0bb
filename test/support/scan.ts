import jsQR from "jsqr";
import { page } from "vitest/browser";

/** What a scanner reads from a screenshot of the element. */
export async function scan(element: Element) {
  const base64 = await page.screenshot({ element, save: false });
  const picture = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
  const { width, height } = picture;
  const context = new OffscreenCanvas(width, height).getContext("2d")!;
  context.drawImage(picture, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return jsQR(data, width, height, { inversionAttempts: "dontInvert" })?.data;
}
