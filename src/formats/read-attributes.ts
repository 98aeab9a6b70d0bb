import type { ValueKind, ValuesOf } from "./value-kinds.ts";
import type { Warnings } from "./warnings.ts";
import type { XmlElement } from "./xml.ts";

/** An element's attributes as typed values, whatever their letter case. Unknown and wrong ones are warnings. */
export function readAttributes<Kinds extends Record<string, ValueKind<unknown>>>(
  element: XmlElement,
  kinds: Kinds,
  warnings: Warnings,
  oldSpellings?: ReadonlyMap<string, keyof Kinds & string>,
): ValuesOf<Kinds> {
  const known = Object.keys(kinds);
  const values: Record<string, unknown> = {};
  for (const attribute of element.attributes) {
    const written = attribute.name.toLowerCase();
    const name = oldSpellings?.get(written) ?? known.find((each) => each.toLowerCase() === written);
    if (!name) {
      warnings.unknown("attribute", attribute.name, known, attribute);
      continue;
    }
    const value = warnings.read(kinds[name]!, name, attribute.value, attribute);
    if (value !== undefined) values[name] = value;
  }
  return values as ValuesOf<Kinds>;
}
