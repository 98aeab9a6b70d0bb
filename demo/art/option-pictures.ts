export type Swatch = readonly [background: string, control: string, accent: string];

const urlOf = (shapes: string): string =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 90">${shapes}</svg>`)}`;

/** A tiny menu in a skin's colours. */
export function skinPicture([background, control, accent]: Swatch): string {
  const button = (y: number, color: string): string =>
    `<rect x="30" y="${y}" width="60" height="14" rx="4" fill="${color}" stroke="#888" stroke-width="0.7"/>`;
  const panel = `<rect x="8" y="6" width="104" height="78" rx="8" fill="${background}" stroke="#888" stroke-width="2"/>`;
  return urlOf(panel + button(17, accent) + button(38, control) + button(59, control));
}

/** A speech bubble that says hello. */
export const languagePicture = (greeting: string): string =>
  urlOf(
    `<path d="M20 8h80q14 0 14 14v32q0 14-14 14H50L28 85V68h-8Q6 68 6 54V22Q6 8 20 8z" fill="#fff" stroke="#141827" stroke-width="4" stroke-linejoin="round"/>` +
      `<text x="60" y="47" font-family="sans-serif" font-size="27" font-weight="700" text-anchor="middle" fill="#141827">${greeting}</text>`,
  );
