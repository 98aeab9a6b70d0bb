import { checkSize, decodeText } from "../../formats/decode-text.ts";
import { decodeXml, readXml, type XmlElement } from "../../formats/xml.ts";
import { binaryRecords } from "./bmfont-binary.ts";
import type { BmfontRecord } from "./bmfont-record.ts";

export const MAX_BMFONT_BYTES = 4 * 1024 * 1024;

function textRecords(text: string): BmfontRecord[] {
  return text.split("\n").map((line, index) => {
    const pairs = line.matchAll(/\b(\w+)\s*=\s*(?:"([^"]*)"|(\S+))/g);
    return {
      tag: /\w+/.exec(line)?.[0].toLowerCase() ?? "",
      fields: Object.fromEntries(Array.from(pairs, (pair) => [pair[1]!.toLowerCase(), pair[2] ?? pair[3]])),
      place: { line: index + 1, column: 1 },
    };
  });
}

function xmlRecords({ name, attributes, children, line, column }: XmlElement): BmfontRecord[] {
  const fields = Object.fromEntries(attributes.map(({ name, value }) => [name.toLowerCase(), value]));
  return [{ tag: name.toLowerCase(), fields, place: { line, column } }, ...children.flatMap(xmlRecords)];
}

// Tools write the face's name in their machine's code page and do not say which. A wrong guess does little
// harm, since characters are listed by number.
const CODE_PAGE = "windows-1252";

/** Tells the text, XML and binary forms apart. */
export function readRecords(bytes: Uint8Array, file: string): BmfontRecord[] {
  const options = { file, maxBytes: MAX_BMFONT_BYTES };
  checkSize(bytes.length, options);
  const head = String.fromCharCode(...bytes.subarray(0, 256));
  if (head.startsWith("BMF")) return binaryRecords(bytes, file);
  if (/^[^a-z]*</i.test(head)) return xmlRecords(readXml(decodeXml(bytes, file, CODE_PAGE), file));
  return textRecords(decodeText(bytes, { ...options, declaredEncoding: () => CODE_PAGE }));
}
