import { makeCanvas } from "../canvas.ts";

/** One canvas of a glyph atlas. */
export interface AtlasPage {
  /** To upload as a texture. */
  readonly canvas: OffscreenCanvas;
  /** Grows whenever the canvas changes: the moment to upload it to a texture again. */
  readonly version: number;
}

/** A part of a picture that lies in a page, `left` and `top` pixels from the picture's corner. */
export interface Tile {
  page: Page;
  x: number;
  y: number;
  width: number;
  height: number;
  left: number;
  top: number;
}

// Keeps a filtered texture from bleeding between neighbours.
const GUTTER = 1;

/** Filled in shelves: rows of pictures of about one height. */
class Page implements AtlasPage {
  readonly context: OffscreenCanvasRenderingContext2D;
  readonly canvas: OffscreenCanvas;
  readonly keys = new Set<string>();
  version = 0;
  lastUse = 0;
  #shelves: { y: number; height: number; filled: number }[] = [];

  constructor(size: number) {
    this.context = makeCanvas(size, size);
    this.canvas = this.context.canvas;
  }

  allocate(width: number, height: number): { x: number; y: number } | undefined {
    const size = this.canvas.width;
    const shelfHeight = Math.min(size, Math.ceil((height + GUTTER) / 8) * 8);
    let shelf = this.#shelves.find((row) => row.height === shelfHeight && row.filled + width <= size);
    if (!shelf) {
      const y = this.#shelves.reduce((sum, row) => sum + row.height, 0);
      if (y + shelfHeight > size) return undefined;
      this.#shelves.push((shelf = { y, height: shelfHeight, filled: 0 }));
    }
    const x = shelf.filled;
    shelf.filled += width + GUTTER;
    return { x, y: shelf.y };
  }

  clear(): void {
    this.context.reset();
    this.#shelves = [];
    this.keys.clear();
    this.version++;
  }
}

/** Pictures by key, on pages that are made as needed and reused, least recently drawn first, at the limit. */
export class Pages<Picture extends { tiles: Tile[] }> {
  readonly list: Page[] = [];
  readonly #pictures = new Map<string, Picture>();
  readonly #size: number;
  readonly #limit: number;
  #use = 0;

  constructor(size: number, limit: number) {
    this.#size = size;
    this.#limit = limit;
  }

  /** The pages that are asked for from now until the next call are not reused. */
  beginUse(): void {
    this.#use++;
  }

  get(key: string, paint: (store: (canvas: OffscreenCanvas) => Tile[]) => Picture): Picture {
    let picture = this.#pictures.get(key);
    if (!picture) this.#pictures.set(key, (picture = paint((canvas) => this.#store(key, canvas))));
    for (const { page } of picture.tiles) page.lastUse = this.#use;
    return picture;
  }

  clear(): void {
    for (const page of this.list) page.clear();
    this.#pictures.clear();
  }

  #store(key: string, canvas: OffscreenCanvas): Tile[] {
    const tiles: Tile[] = [];
    for (let top = 0; top < canvas.height; top += this.#size) {
      for (let left = 0; left < canvas.width; left += this.#size) {
        const width = Math.min(this.#size, canvas.width - left);
        const height = Math.min(this.#size, canvas.height - top);
        const { page, x, y } = this.#allocate(width, height);
        page.context.drawImage(canvas, left, top, width, height, x, y, width, height);
        page.version++;
        page.lastUse = this.#use;
        page.keys.add(key);
        tiles.push({ page, x, y, width, height, left, top });
      }
    }
    return tiles;
  }

  #allocate(width: number, height: number): { page: Page; x: number; y: number } {
    for (const page of this.list) {
      const place = page.allocate(width, height);
      if (place) return { page, ...place };
    }
    const page = this.#emptyPage();
    return { page, ...page.allocate(width, height)! };
  }

  #emptyPage(): Page {
    if (this.list.length < this.#limit) {
      this.list.push(new Page(this.#size));
      return this.list.at(-1)!;
    }
    const stalest = this.list.reduce((a, b) => (b.lastUse < a.lastUse ? b : a));
    if (stalest.lastUse === this.#use) {
      throw new RangeError(
        `One text needs more than the atlas's ${this.#limit} pages of ${this.#size} pixels: raise maxPages or pageSize`,
      );
    }
    for (const key of stalest.keys) this.#pictures.delete(key);
    stalest.clear();
    return stalest;
  }
}
