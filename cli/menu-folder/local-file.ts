import { createReadStream, statSync, type Stats } from "node:fs";
import { buffer } from "node:stream/consumers";
import { FileError } from "../../src/formats/file-error.ts";
import { MAX_XML_BYTES } from "../../src/formats/xml.ts";

const READ_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "there is no permission to read the file",
};

function readFault(file: string, error: unknown): FileError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new FileError(file, READ_FAULTS[code] ?? message);
}

/** Stops one byte past the limit, which is enough for the reader to refuse the file. */
export async function readXmlBytes(file: string): Promise<Uint8Array> {
  try {
    return await buffer(createReadStream(file, { end: MAX_XML_BYTES }));
  } catch (error) {
    throw readFault(file, error);
  }
}

/** Gives the path back, or throws a `FileError`. */
export function existingFile(file: string): string {
  let found: Stats;
  try {
    found = statSync(file);
  } catch (error) {
    throw readFault(file, error);
  }
  if (!found.isFile()) throw new FileError(file, "this is not a file");
  return file;
}
