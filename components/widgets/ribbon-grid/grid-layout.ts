import { clamp } from "../base/numbers.ts";

export interface GridRequest {
  width: number;
  height: number;
  fontHeight: number;
  count: number;
  itemWidth: number;
  itemHeight: number;
  maxRows: number;
  hasCaptions: boolean;
}

export interface GridLayout {
  rows: number;
  /** How many columns are in view. */
  columns: number;
  cellWidth: number;
  cellHeight: number;
  /** Items that all fit run along the rows, as text does. Otherwise they run down the columns, which scroll. */
  scrolls: boolean;
}

/** The font height at which `itemWidth` and `itemHeight` are pixels. */
export const USUAL_FONT_HEIGHT = 28;
/** How far pictures may shrink and grow from their preferred size. */
const SMALLEST = 0.7;
const LARGEST = 1.5;
const MOST_COLUMNS = 22;

// In font heights, as in ribbon-grid.css.
const PADDING = 0.7;
const CAPTION = 0.9;
const ARROWS = 2.2;
const SCROLL_BAR = 0.5;

/** Chooses rows and columns for the room there is: all items at once if they can be large enough. */
export function layOutGrid(request: GridRequest): GridLayout {
  const { fontHeight, count, maxRows } = request;
  const zoom = Math.max(
    fontHeight / USUAL_FONT_HEIGHT,
    fontHeight / Math.max(request.itemWidth, request.itemHeight),
  );
  const [pictureWidth, pictureHeight] = [request.itemWidth * zoom, request.itemHeight * zoom];
  const aroundX = PADDING * fontHeight;
  const aroundY = aroundX + (request.hasCaptions ? CAPTION * fontHeight : 0);
  const scaleAcross = (width: number): number => (width - aroundX) / pictureWidth;
  const scaleDown = (height: number): number => (height - aroundY) / pictureHeight;
  // A caption needs some width, however small its picture is.
  const widthAt = (scale: number): number =>
    Math.max(scale * pictureWidth + aroundX, (request.hasCaptions ? 3 : 1.5) * fontHeight);

  let best: { scale: number; layout: GridLayout } | undefined;
  for (let rows = 1; rows <= Math.min(maxRows, Math.max(1, count)); rows++) {
    const columns = Math.max(1, Math.ceil(count / rows));
    const [width, height] = [request.width / columns, request.height / rows];
    const scale = Math.min(LARGEST, scaleAcross(width), scaleDown(height));
    // A single row may be as small as its height forces it to be, since scrolling would not make it any higher.
    const least = rows === 1 ? Math.min(SMALLEST, scaleDown(height)) : SMALLEST;
    const fits = count <= 1 || (scale >= least && width >= widthAt(0) && columns <= MOST_COLUMNS);
    if (!fits || (best && scale <= best.scale)) continue;
    const cellWidth = Math.min(width, widthAt(scale) * 1.15);
    const cellHeight = Math.min(height, Math.max(0, scale) * pictureHeight + aroundY);
    best = { scale, layout: { rows, columns, cellWidth, cellHeight, scrolls: false } };
  }
  if (best) return best.layout;

  const width = Math.max(0, request.width - ARROWS * fontHeight);
  const height = Math.max(0, request.height - SCROLL_BAR * fontHeight);
  const rows = Math.floor(clamp(height / (0.8 * pictureHeight + aroundY), 1, maxRows));
  const wanted = clamp(scaleDown(height / rows), 0, maxRows < 2 ? LARGEST : 1.1);
  const columns = clamp(Math.round(width / widthAt(wanted)), 1, MOST_COLUMNS);
  const scale = clamp(scaleAcross(width / columns), 0, LARGEST);
  const cellHeight = Math.min(height / rows, scale * pictureHeight + aroundY);
  const scrolls = rows * columns < count;
  return {
    rows: scrolls ? rows : Math.ceil(count / columns),
    columns,
    cellWidth: width / columns,
    cellHeight,
    scrolls,
  };
}
