import { checkSize } from "./decode-text.ts";
import { FileError } from "./file-error.ts";

/** The name that errors give for an address. A bundler may have inlined a small file as a `data:` URL. */
export const fileName = (url: string | URL): string =>
  /^data:/i.test(String(url)) ? "(inlined file)" : String(url);

/** A file's bytes. The download stops as soon as it passes the limit. */
export async function fetchFile(url: string | URL, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const file = fileName(url);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const download = new AbortController();
  try {
    const response = await fetch(url, { signal: download.signal });
    if (!response.ok) throw new FileError(file, `the server answered ${response.status}`);
    checkSize(Number(response.headers.get("content-length")), { file, maxBytes });
    const reader = response.body?.getReader();
    let size = 0;
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      checkSize((size += chunk.value.length), { file, maxBytes });
      chunks.push(chunk.value);
    }
  } catch (error) {
    download.abort();
    throw error instanceof FileError ? error : new FileError(file, `the file cannot be fetched (${error})`);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
