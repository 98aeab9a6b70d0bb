/** The size of a menu's text on a screen of this many pixels, so that a HUD can grow with it. */
export function screenFontSize(width: number, height: number): number {
  // The same formula as --pd-font-height in paddock.css, which a test holds it to.
  const [across, down] = [width / 1280, height / 720];
  return 0.75 * Math.max(21.34, 28 * (across * down) ** 0.375 * Math.min(across, down) ** 0.25);
}
