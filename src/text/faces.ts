import { FileError } from "../formats/file-error.ts";
import { BoundedCache } from "./bounded-cache.ts";
import { makeCanvas } from "./canvas.ts";
import { cssString } from "./css-text.ts";
import type { FontSource } from "./font-source.ts";
import { makeFont, type Font } from "./font.ts";

/** The faces that always exist: for text, for titles and for numbers. */
export type StandardFace = "regular" | "bold" | "digit";

/** Each character comes from the first font that has it. A string names an installed or generic family. */
export type FontChain = readonly (FontSource | string)[];

/** Named chains of fonts, from `makeFaces`. */
export interface Faces<Name extends string = StandardFace> {
  /** A face at a size in pixels. It is cheap enough to call on every frame. */
  font(name: Name, size: number): Font;
  /** Fetches what a face needs for some text now, instead of when it is first drawn. */
  load(name: Name, text?: string): Promise<void>;
  /** Skin variables that give menus the three standard faces. */
  variables(): Record<`--${string}`, string>;
  /** Takes the fonts out of the page. */
  dispose(): void;
}

/** The options of `makeFaces`. */
export interface FacesOptions {
  /** Told of each font that fails to load, while text goes on in the next of the chain. By default it logs them. */
  onError?: (error: Error) => void;
}

const GENERIC_FAMILY = /^(serif|sans-serif|monospace|cursive|fantasy|emoji|math|(system-ui|ui-[a-z-]+))$/;
const weightOf = (name: string): string => (name === "bold" ? "700" : "400");
const LARGEST_SIZE = 2048;

/**
 * Names fallback chains of fonts. Every face falls back to `regular`, and `regular` to the system's font.
 * @example makeFaces({ regular: [fontFile("/body.woff2")], digit: [bitmapFont("/digits.fnt")] })
 */
export function makeFaces<Name extends string = never>(
  chains?: Readonly<Record<Name, FontChain>>,
  { onError = console.error }: FacesOptions = {},
): Faces<Name | StandardFace> {
  const named = new Map<string, FontChain>(Object.entries({ regular: [], bold: [], digit: [], ...chains }));
  const pageFonts = globalThis.document?.fonts ?? (self as unknown as { fonts: FontFaceSet }).fonts;
  // Two sets of faces on one page must not share a family name.
  const prefix = `pd-${Math.random().toString(36).slice(2)}`;
  const ruler = makeCanvas(1, 1);
  const fonts = new BoundedCache<Font>(128);
  const families = new Map<string, { list: string; made: Promise<unknown>[] }>();
  const added = new Map<FontFace, FileError>();
  let revision = 0;
  let disposed = false;

  const revise = (): void => void revision++;
  // The page's own @font-face rules may serve a family that a chain names.
  pageFonts.addEventListener("loadingdone", revise);

  function add(source: FontSource, data: string | ArrayBuffer, family: string, weight: string): void {
    if (disposed) return;
    const { range = "U+0-10FFFF", scale = 1 } = source;
    const descriptors = {
      weight,
      display: "swap",
      unicodeRange: range,
      sizeAdjust: `${scale * 100}%`,
    } as const;
    const face = new FontFace(family, data, descriptors);
    const reason =
      face.status === "error" ? "its range or scale is not valid" : "it is missing or is not a font";
    const failure = new FileError(source.file, `the font cannot be loaded: ${reason}`);
    face.loaded.then(revise, () => onError(failure));
    added.set(face, failure);
    pageFonts.add(face);
  }

  /** A face's fonts join the page when the face is first used. */
  function open(name: string): { list: string; made: Promise<unknown>[] } {
    const known = families.get(name);
    if (known) return known;
    const chain = named.get(name);
    if (!chain) throw new Error(`There is no face "${name}"; there are ${[...named.keys()].join(", ")}`);
    const rest = name === "regular" ? { list: "system-ui, sans-serif", made: [] } : open("regular");
    const made = [...rest.made];
    const own = chain.map((source, place) => {
      if (typeof source === "string") return GENERIC_FAMILY.test(source) ? source : cssString(source);
      const family = `${prefix}-${families.size}-${place}`;
      const { data } = source;
      if (typeof data === "string") add(source, data, family, weightOf(name));
      else {
        const making = data().then((bytes) => add(source, bytes, family, weightOf(name)));
        making.catch(onError);
        made.push(making);
      }
      return family;
    });
    families.set(name, { list: [...own, rest.list].join(", "), made });
    return families.get(name)!;
  }

  function font(name: string, size: number): Font {
    if (!(size > 0 && size <= LARGEST_SIZE)) {
      throw new RangeError(`A font's size must be above 0 and at most ${LARGEST_SIZE} pixels, not ${size}`);
    }
    return fonts.get(`${size} ${name}`, () =>
      makeFont(`${weightOf(name)} ${size}px ${open(name).list}`, size, {
        ruler,
        resize: (other) => font(name, other),
        get revision() {
          return revision;
        },
      }),
    );
  }

  return {
    font,
    async load(name, text = " 0A") {
      const { list, made } = open(name);
      await Promise.all(made);
      try {
        await pageFonts.load(font(name, 16).css, text);
      } catch (error) {
        const failed = [...added].find(
          ([face]) => face.status === "error" && list.split(", ").includes(face.family),
        );
        throw failed?.[1] ?? error;
      } finally {
        revise();
      }
    },
    variables: () => ({
      "--pd-font": open("regular").list,
      "--pd-font-bold": open("bold").list,
      "--pd-font-digit": open("digit").list,
    }),
    dispose() {
      disposed = true;
      pageFonts.removeEventListener("loadingdone", revise);
      for (const face of added.keys()) pageFonts.delete(face);
      revise();
    },
  };
}
