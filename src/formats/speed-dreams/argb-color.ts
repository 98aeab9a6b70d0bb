import { hexColor } from "../hex-color.ts";
import type { ValueKind } from "../value-kinds.ts";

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
