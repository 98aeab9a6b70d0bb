import type { ValueKind } from "../value-kinds.ts";

/** `#rrggbb`, or `#rrggbbaa` if not opaque, from channels of 0 to 255. */
export function hexColor(red: number, green: number, blue: number, alpha: number): string {
  const digits = [red, green, blue, alpha].map((channel) =>
    Math.round(Math.min(255, Math.max(0, channel)))
      .toString(16)
      .padStart(2, "0"),
  );
  return `#${digits.slice(0, digits[3] === "ff" ? 3 : 4).join("")}`;
}

/** Alpha is the high byte, and an alpha of 0 means opaque. Release 1.4 wrote no "0x". */
export const argbColor: ValueKind<string> = {
  expected: "a colour such as 0xFFCC00, or 0x80FFCC00 with alpha first",
  read(value) {
    const digits = /^(?:0x([\da-f]{1,8})|#?([\da-f]{6}|[\da-f]{8}))$/i.exec(value);
    if (!digits) return undefined;
    const argb = parseInt((digits[1] ?? digits[2])!, 16);
    return hexColor((argb >>> 16) & 0xff, (argb >>> 8) & 0xff, argb & 0xff, argb >>> 24 || 0xff);
  },
};
