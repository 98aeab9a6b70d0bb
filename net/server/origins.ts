/** Throws on an entry that could never match. */
export function normalizeOrigins(origins: readonly string[]): string[] {
  return origins.map((origin) => {
    // A page opened from a file has the origin "null".
    if (origin === "*" || origin === "null") return origin;
    // An app in a wrapper has an origin of its own scheme, such as capacitor://localhost.
    if (/^[a-z][\w+.-]*:\/\/[^/\s*]+\/?$/i.test(origin) && URL.canParse(origin)) {
      return /^http/i.test(origin) ? new URL(origin).origin : origin.replace(/\/$/, "");
    }
    throw new RangeError(`"${origin}" is no origin; write it like https://game.example.com`);
  });
}

export const isOriginAllowed = (origin: string, allowed: string[]): boolean =>
  allowed.length === 0 || allowed.includes("*") || allowed.includes(origin);
