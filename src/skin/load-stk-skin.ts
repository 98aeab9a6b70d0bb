import { encodePath } from "../formats/asset-paths.ts";
import { fetchFile } from "../formats/fetch-file.ts";
import { FileError, fileWarning, quote, type FileWarning } from "../formats/file-error.ts";
import { readStkSkin, type StkSkinFile, type StkSkinImage } from "../formats/stk-skin.ts";
import { MAX_XML_BYTES } from "../formats/xml.ts";
import { cssUrl } from "../text/css-text.ts";
import { makeFaces } from "../text/faces.ts";
import { fontFile, type FontSource } from "../text/font-source.ts";
import { lightSkin } from "./built-in-skins.ts";
import { makeSkin } from "./make-skin.ts";
import type { Skin } from "./skin.ts";
import { STK_PARTS, toNineSlice, toVariables } from "./stk-parts.ts";
import "./stk-skin.css";

/** The options of `loadStkSkin`. */
export interface LoadSkinOptions {
  /** Told of each unknown name, wrong value and missing image. By default it logs them. */
  onWarning?: (warning: FileWarning) => void;
}

interface FetchedSkin extends StkSkinFile {
  url: URL;
}

const MAX_CHAIN_LENGTH = 8;

/** A skin and then its bases. */
async function loadChain(url: URL, derived: FetchedSkin[] = []): Promise<FetchedSkin[]> {
  const skin = { ...readStkSkin(await fetchFile(url, MAX_XML_BYTES), url.href), url };
  const chain = [...derived, skin];
  if (!skin.base) return chain;

  const baseUrl = new URL(`../${encodePath(skin.base.folder)}/stkskin.xml`, url);
  const fault = (reason: string): FileError =>
    new FileError(url.href, `base_theme ${quote(skin.base!.folder)} ${reason}`, skin.base);
  if (chain.some((each) => each.url.href === baseUrl.href)) throw fault("leads back to this skin");
  if (chain.length === MAX_CHAIN_LENGTH) throw fault(`makes a chain of more than ${MAX_CHAIN_LENGTH} skins`);
  return loadChain(baseUrl, chain).catch((error: unknown) => {
    const isMissing = error instanceof FileError && error.line === undefined;
    throw isMissing ? fault(`cannot be loaded: ${error.message}`) : error;
  });
}

function loadPicture(url: URL): Promise<HTMLImageElement | undefined> {
  const picture = new Image();
  return new Promise((resolve) => {
    Object.assign(picture, {
      onload: () => resolve(picture),
      onerror: () => resolve(undefined),
      src: url.href,
    });
  });
}

/** The first skin of the chain that has an image for the key. Its file may lie in a base's folder. */
async function findImage(
  chain: FetchedSkin[],
  key: string,
  warn: (warning: FileWarning) => void,
): Promise<{ image: StkSkinImage; picture: HTMLImageElement } | undefined> {
  for (const [place, skin] of chain.entries()) {
    const image = skin.images.get(key);
    if (!image) continue;
    const folders = image.common
      ? [new URL("../common/", skin.url)]
      : chain.slice(place).map(({ url }) => url);
    for (const folder of folders) {
      const picture = await loadPicture(new URL(encodePath(image.path), folder));
      if (picture) return { image, picture };
    }
    warn(fileWarning(skin.url.href, `the image ${quote(image.path)} cannot be loaded`, image));
  }
  return undefined;
}

function fontVariables(chain: FetchedSkin[]): Skin["variables"] {
  const files = (face: "regular" | "digit"): FontSource[] =>
    chain.flatMap(({ fonts, url }) =>
      fonts[face].map((name) => fontFile(new URL(`data/ttf/${encodePath(name)}`, url))),
    );
  const chains = { regular: files("regular"), digit: files("digit") };
  return chains.regular.length + chains.digit.length > 0 ? makeFaces(chains).variables() : {};
}

/**
 * Loads a SuperTuxKart skin with its bases and images, so that switching to it shows everything at once.
 * @example const skin = await loadStkSkin("/skins/classic-ocean/stkskin.xml");
 */
export async function loadStkSkin(url: string | URL, options: LoadSkinOptions = {}): Promise<Skin> {
  const { onWarning = ({ message }) => console.warn(message) } = options;
  const chain = await loadChain(new URL(url, document.baseURI));
  for (const warning of chain.flatMap(({ warnings }) => warnings)) onWarning(warning);

  const keys = new Set(["background:neutral", ...STK_PARTS.map(([, key]) => key)]);
  const found = new Map(
    await Promise.all([...keys].map(async (key) => [key, await findImage(chain, key, onWarning)] as const)),
  );
  const background = found.get("background:neutral")?.picture.src;
  const colors = new Map(chain.toReversed().flatMap((skin) => [...skin.colors]));
  const [red, green, blue] = colors.get("text:neutral") ?? [0, 0, 0];

  return makeSkin({
    name: chain[0]!.name ?? "SuperTuxKart",
    // The game's skins set few of our colours, so the rest come from the built-in skin that suits their text colour.
    base: red + green + blue < 384 ? lightSkin : undefined,
    class: "pd-stk-skin",
    variables: {
      ...toVariables(colors),
      ...fontVariables(chain),
      ...(background && { "--pd-background": `${cssUrl(background)} center / cover var(--pd-surface)` }),
    },
    images: Object.fromEntries(
      STK_PARTS.map(([part, key, height]) => {
        const each = found.get(key);
        return [part, each && toNineSlice(each.image, each.picture, height)];
      }),
    ),
  });
}
