/** Quotes text so that, whatever it holds, CSS reads it as one string. */
export const cssString = (text: string): string =>
  `"${text.replace(/["\\<\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;

export const cssUrl = (url: string | URL): string => `url(${cssString(String(url))})`;

/** For a CSS variable, in which a relative address would count from whichever stylesheet uses it. */
export function absoluteCssUrl(url: string | URL): string {
  const base = globalThis.document?.baseURI;
  return cssUrl(URL.canParse(url, base) ? new URL(url, base) : url);
}
