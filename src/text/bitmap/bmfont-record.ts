import type { FilePosition } from "../../formats/file-error.ts";

/** A line of the text form, an element of the XML form or an item of the binary form. Names are in lower case. */
export interface BmfontRecord {
  tag: string;
  fields: Record<string, string | number | undefined>;
  place?: FilePosition;
}
