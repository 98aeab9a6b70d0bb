import { FileError, makeLocator, quote } from "./file-error.ts";

/** A file's bytes, or its text if something else has decoded it. */
export type FileSource = string | Uint8Array | ArrayBuffer;

export interface DecodeOptions {
  /** The name that errors give. */
  file: string;
  maxBytes: number;
  /** Finds the encoding that the file names, in its start read as ASCII. */
  declaredEncoding?: (head: string) => string | undefined;
}

// A .po file declares its encoding after its credits, which can be long.
const HEAD_BYTES = 256 * 1024;
const SINGLE_BYTE_ENCODING = /^(windows-|iso-8859-|koi8-|ibm866|macintosh|x-mac-)/;
/** Names that gettext and Windows use, and that browsers know only by another. */
const OTHER_NAMES = new Map([
  ["utf_8", "utf-8"],
  ["cp874", "windows-874"],
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
]);

/** A file's text, with no byte-order mark and with "\n" for every kind of line end. */
export function decodeText(source: FileSource, options: DecodeOptions): string {
  checkSize(typeof source === "string" ? source.length : source.byteLength, options);
  const text = typeof source === "string" ? source : decodeBytes(new Uint8Array(source), options);
  return unifyLineEnds(text.replace(/^\uFEFF+/, ""));
}

/** Lets a caller that knows a file's size refuse it unread. */
export function checkSize(bytes: number, { file, maxBytes }: DecodeOptions): void {
  if (bytes > maxBytes) throw new FileError(file, `the file is larger than the limit of ${maxBytes} bytes`);
}

const unifyLineEnds = (text: string): string => text.replace(/\r{1,2}\n|\r/g, "\n");

function decodeBytes(bytes: Uint8Array, options: DecodeOptions): string {
  const encoding = encodingOf(bytes, options);
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return text;
  const damaged = unifyLineEnds(new TextDecoder(encoding).decode(bytes));
  throw new FileError(
    options.file,
    `these bytes are not ${encoding.toUpperCase()}; save the file as UTF-8 or declare its encoding`,
    makeLocator(damaged)(Math.max(0, damaged.indexOf("\uFFFD"))),
  );
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses curly quotes and the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** An editor that converts a file does not update its declaration, so the bytes are trusted over it. */
function encodingOf(bytes: Uint8Array, { file, declaredEncoding }: DecodeOptions): string {
  const marked = markedEncoding(bytes);
  if (marked === "utf-32") throw new FileError(file, "the file is in UTF-32; save it as UTF-8");
  if (marked) return marked;

  const declared = declaredEncoding?.(new TextDecoder("latin1").decode(bytes.subarray(0, HEAD_BYTES)));
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  if (!declared || /^(utf-?(16|32)|ucs|unicode)/i.test(declared)) return "utf-8";
  const encoding = standardName(declared, file);
  // Any bytes are valid in a single-byte encoding, but text in one is almost never valid UTF-8 by chance.
  return SINGLE_BYTE_ENCODING.test(encoding) && decodeStrictly(bytes, "utf-8") ? "utf-8" : encoding;
}

function standardName(encoding: string, file: string): string {
  try {
    return new TextDecoder(OTHER_NAMES.get(encoding.toLowerCase()) ?? encoding).encoding;
  } catch {
    const reason = `the encoding ${quote(encoding)} is unknown; save the file as UTF-8`;
    throw new FileError(file, reason, { line: 1, column: 1 });
  }
}

/** What a byte-order mark says, or the zero bytes that UTF-16 puts beside ASCII characters. */
function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return "utf-32";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return undefined;
}
