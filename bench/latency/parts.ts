/** The parts of a benchmark that are named, or all. Exits if a name is unknown, or tun devices cannot be made. */
export function chooseParts<Part>(names: string[], parts: Record<string, Part>): Part[] {
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown || process.getuid?.() !== 0) {
    console.error(
      unknown
        ? `There is no part "${unknown}". Choose from: ${Object.keys(parts).join(", ")}`
        : "This benchmark makes network namespaces and tun devices, so it needs root on Linux.",
    );
    process.exit(2);
  }
  return (names.length > 0 ? names : Object.keys(parts)).map((name) => parts[name]!);
}
