import { FileError, makeLocator, quote } from "./file-error.ts";

/** A file's bytes, or its text if something else has decoded it. */
export type FileSource = string | Uint8Array | ArrayBuffer;

export interface DecodeOptions {
  /** The name that errors give. */
  file: string;
  maxBytes: number;
  /** Finds the encoding that the file names, in its first 4 kB read as ASCII. */
  declaredEncoding?: (head: string) => string | undefined;
}

const HEAD_BYTES = 4096;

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

function decodeBytes(bytes: Uint8Array, { file, declaredEncoding }: DecodeOptions): string {
  const marked = markedEncoding(bytes);
  if (marked === "utf-32") throw new FileError(file, "the file is in UTF-32; save it as UTF-8");
  const declared = declaredEncoding?.(String.fromCharCode(...bytes.subarray(0, HEAD_BYTES)));
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says: an editor converted the file.
  const encoding =
    marked ?? (declared && !/^(utf-?(16|32)|ucs|unicode)/i.test(declared) ? declared : "utf-8");

  let strict: InstanceType<typeof TextDecoder>;
  try {
    strict = new TextDecoder(encoding, { fatal: true });
  } catch {
    const reason = `the encoding ${quote(encoding)} is unknown; save the file as UTF-8`;
    throw new FileError(file, reason, { line: 1, column: 1 });
  }
  try {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses curly quotes and the euro sign.
    return strict.decode(bytes, { stream: true }) + strict.decode();
  } catch {
    const damaged = unifyLineEnds(new TextDecoder(encoding).decode(bytes));
    throw new FileError(
      file,
      `these bytes are not ${strict.encoding.toUpperCase()}; save the file as UTF-8 or declare its encoding`,
      makeLocator(damaged)(Math.max(0, damaged.indexOf("\uFFFD"))),
    );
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
