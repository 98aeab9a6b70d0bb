import type { Menu } from "../../src/formats/menu.ts";

/** A crossed-out frame with the file's name, as a data URL. */
export function missingImage(path: string, menu: Menu): string {
  // Speed Dreams stretches images over their boxes; one with no size fills its box and stays sharp.
  const size = menu.root.widget === "SpeedDreamsScreen" ? "" : ' width="128" height="128"';
  const name = path.split("/").at(-1)!.replace(/[<>&]/g, "_");
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg"${size}>` +
    '<g stroke="#f5a" stroke-opacity=".45" stroke-width="2">' +
    '<rect width="100%" height="100%" fill="#312" fill-opacity=".5" stroke-width="4"/>' +
    '<line x2="100%" y2="100%"/><line x1="100%" y2="100%"/></g>' +
    `<text x="5" y="14" fill="#fbd" font-family="sans-serif" font-size="11">missing: ${name}</text></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
