import { useLanguage } from "../../../src/i18n/translate.ts";

type Format = (value: number) => string;

/** Numbers with their units, in the player's language. */
export function useUnits(): Record<"time" | "share" | "bytes" | "rate", Format> {
  const language = useLanguage();
  const format = (value: number, options: Intl.NumberFormatOptions): string =>
    value.toLocaleString(language().code, { maximumFractionDigits: 0, ...options });
  const size = (bytes: number, per = ""): string =>
    bytes < 1e6
      ? format(bytes / 1e3, { style: "unit", unit: `kilobyte${per}`, maximumFractionDigits: 2 })
      : format(bytes / 1e6, { style: "unit", unit: `megabyte${per}`, maximumFractionDigits: 2 });
  return {
    time: (milliseconds) => format(milliseconds, { style: "unit", unit: "millisecond" }),
    share: (share) => format(share, { style: "percent" }),
    bytes: (bytes) => size(bytes),
    rate: (bytes) => size(bytes, "-per-second"),
  };
}
