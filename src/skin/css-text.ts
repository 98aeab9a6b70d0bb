/** Quotes text so that, whatever it holds, CSS reads it as one string. */
export const cssString = (text: string): string =>
  `"${text.replace(/["\\<\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;

export const cssUrl = (url: string | URL): string => `url(${cssString(String(url))})`;
