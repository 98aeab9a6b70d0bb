type Params = Record<string, string | number>;

/** A section of a Speed Dreams file, with one value or inner section a line. */
export function section(name: string, params: Params, ...inner: string[]): string {
  const values = Object.entries(params).map(
    ([key, value]) => `<${typeof value === "number" ? "attnum" : "attstr"} name="${key}" val="${value}"/>`,
  );
  return [`<section name="${name}">`, ...values, ...inner, "</section>"].join("\n");
}

export const paramsFile = (...sections: string[]): string =>
  `<?xml version="1.1"?><!DOCTYPE params SYSTEM "absent.dtd"><params name="test">\n${sections.join("\n")}\n</params>`;

export const controls = (kind: "static" | "dynamic" | "template", byName: Record<string, Params>): string =>
  section(`${kind} controls`, {}, ...Object.entries(byName).map(([name, params]) => section(name, params)));
