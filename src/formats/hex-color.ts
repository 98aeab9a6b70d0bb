/** `#rrggbb`, or `#rrggbbaa` if not opaque, from channels of 0 to 255. */
export function hexColor(red: number, green: number, blue: number, alpha: number): string {
  const digits = [red, green, blue, alpha].map((channel) =>
    Math.round(Math.min(255, Math.max(0, channel)))
      .toString(16)
      .padStart(2, "0"),
  );
  return `#${digits.slice(0, digits[3] === "ff" ? 3 : 4).join("")}`;
}
