import { numberedImages } from "../../src/formats/menu-images.ts";
import type { MenuProps, MenuValue } from "../../src/formats/menu.ts";
import { speedDreamsStyle, type SpeedDreamsControl } from "./speed-dreams/speed-dreams-style.ts";

export interface Resolvers {
  translate(text: string): string;
  imageUrl(path: string): string;
}

/** A prop's value from a menu's data: what the expression that `paddock import` prints for it evaluates to. */
export function resolveValue(value: MenuValue, resolvers: Resolvers, control?: SpeedDreamsControl): unknown {
  const resolveFields = (fields: MenuProps) =>
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, resolveValue(field, resolvers)]));

  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => resolveValue(item, resolvers));
  switch (value.kind) {
    case "message":
      return resolvers.translate(value.text);
    case "image":
      return resolvers.imageUrl(value.path);
    case "object":
      return resolveFields(value.fields);
    case "control":
      return speedDreamsStyle({ ...resolveFields(value.fields), ...control });
    case "numbered":
      return resolveValue(numberedImages(value), resolvers);
  }
}
