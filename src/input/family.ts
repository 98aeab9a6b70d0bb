import type { Device } from "./device.ts";

/** Whose symbols a device's controls carry. An unknown gamepad is "generic", and is shown as an Xbox one. */
export type DeviceFamily = "keyboard" | "pointer" | "xbox" | "playStation" | "nintendo" | "generic";

/** Tells a device's family from its name, in which browsers put the maker's USB vendor number. */
export function familyOf({ kind, name }: Device): DeviceFamily {
  if (kind !== "gamepad") return kind === "pointer" ? kind : "keyboard";
  if (/xbox|xinput/i.test(name)) return "xbox";
  const withoutProduct = name.replace(/product: \w+/i, "");
  if (/\b0?54c\b|dualshock|dualsense|playstation/i.test(withoutProduct)) return "playStation";
  if (/\b0?57e\b|nintendo|joy-con|^pro controller/i.test(withoutProduct)) return "nintendo";
  return /\b0?45e\b/i.test(withoutProduct) ? "xbox" : "generic";
}
