import * as parser from "@rgrove/parse-xml";
import { decodeText, type FileSource } from "./decode-text.ts";
import { FileError, makeLocator, type FilePosition } from "./file-error.ts";

export const MAX_XML_BYTES = 1024 * 1024;
export const MAX_XML_DEPTH = 64;

export interface XmlAttribute extends FilePosition {
  name: string;
  value: string;
}

export interface XmlElement extends FilePosition {
  name: string;
  attributes: XmlAttribute[];
  children: XmlElement[];
  /** Text between the tags, trimmed. */
  text: string;
}

type Locate = (offset: number) => FilePosition;

const DECLARATION = /^\s*<\?xml\s[^>]*\?>/;
const MARKUP = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<[^\s<>!?](?:"[^"<]*"|'[^'<]*'|[^<>"'])*>/g;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/y;

/** A document's text. `undeclared` is the encoding of one that names none. */
export const decodeXml = (source: FileSource, file: string, undeclared = "utf-8"): string =>
  decodeText(source, {
    file,
    maxBytes: MAX_XML_BYTES,
    declaredEncoding: (head) =>
      DECLARATION.exec(head)?.[0].match(/encoding\s*=\s*["']\s*([^"'\s]+)/i)?.[1] ?? undeclared,
  });

/** A document's root element. No DTD or external entity is ever loaded, and no declared entity is expanded. */
export function readXml(source: FileSource, file: string): XmlElement {
  // Decoding has used the declaration. Replacing it with spaces allows white space before it, and keeps every position.
  const text = decodeXml(source, file).replace(DECLARATION, (declaration) => declaration.replace(/./g, " "));
  const locate = makeLocator(text);
  if (text.trim() === "") throw new FileError(file, "the file is empty", locate(0));
  checkDepth(text, file, locate);
  try {
    return toElement(parser.parseXml(text, { includeOffsets: true }).root!, text, locate);
  } catch (error) {
    if (!(error instanceof parser.XmlError)) throw error;
    // The parser counts code points.
    const offset = [...text].slice(0, error.pos).join("").length;
    throw new FileError(file, explain(error), locate(offset));
  }
}

function explain(error: parser.XmlError): string {
  const cause = error.message.replace(/ \(line \d+, column \d+\)\n[^]*/, "").slice(0, 200);
  const reason = cause.startsWith("XML") ? cause : cause[0]!.toLowerCase() + cause.slice(1);
  if (cause.startsWith("Named entity")) return `${reason} (entities are never loaded; write the text itself)`;
  if (cause.startsWith("Unterminated reference")) return `${reason}; write "&" as "&amp;"`;
  return reason;
}

/** The parser recurses, so depth is checked before it runs. */
function checkDepth(text: string, file: string, locate: Locate): void {
  let depth = 0;
  for (const { 0: tag, index } of text.matchAll(MARKUP)) {
    if (tag[1] === "!") continue;
    if (tag[1] === "/") depth = Math.max(0, depth - 1);
    else if (depth === MAX_XML_DEPTH) {
      throw new FileError(
        file,
        `elements are nested deeper than the limit of ${MAX_XML_DEPTH}`,
        locate(index),
      );
    } else if (!tag.endsWith("/>")) depth++;
  }
}

function toElement(element: parser.XmlElement, text: string, locate: Locate): XmlElement {
  // The parser gives offsets for elements only, so step through the start tag that it has accepted.
  let offset = element.start + 1 + element.name.length;
  const attributes = Object.entries(element.attributes).map(([name, value]) => {
    const start = text.indexOf(name, offset);
    ATTRIBUTE.lastIndex = start;
    offset = start + (ATTRIBUTE.exec(text)?.[0].length ?? 0);
    return { name, value, ...locate(start) };
  });
  const texts = element.children.map((child) => (child instanceof parser.XmlText ? child.text : ""));
  return {
    name: element.name,
    attributes,
    children: element.children
      .filter((child) => child instanceof parser.XmlElement)
      .map((child) => toElement(child, text, locate)),
    text: texts.join("").trim(),
    ...locate(element.start),
  };
}

/** An element's attribute, whatever its letter case. */
export const findAttribute = (element: XmlElement, name: string): XmlAttribute | undefined =>
  element.attributes.find((attribute) => attribute.name.toLowerCase() === name);
