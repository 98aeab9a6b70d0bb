import { checkText } from "../session/checks.ts";
import { MAX_NAME } from "../session/limits.ts";
import { randomToken } from "../session/random-token.ts";
import type { GameOptions } from "./types.ts";

const DEVICE_KEY = "paddock:1:device";

/** Outlives a reload, as when a phone discards a sleeping tab. */
function deviceOfThisTab(): string {
  try {
    if (!globalThis.location) return randomToken();
    const device = sessionStorage.getItem(DEVICE_KEY) ?? randomToken();
    sessionStorage.setItem(DEVICE_KEY, device);
    return device;
  } catch {
    // Workers have no such storage, and a browser may be set to refuse it.
    return randomToken();
  }
}

export function identify({ game, version, device }: GameOptions): {
  game: string;
  version: string;
  device: string;
} {
  return {
    game: checkText("game", game, MAX_NAME),
    version: checkText("version", version, MAX_NAME),
    device: checkText("device", device ?? deviceOfThisTab(), MAX_NAME),
  };
}
