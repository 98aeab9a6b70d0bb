import { fetchFile, fileName } from "./fetch-file.ts";
import type { Menu } from "./menu.ts";
import { readMenu } from "./read-menu.ts";
import { MAX_XML_BYTES } from "./xml.ts";

export async function loadMenu(url: string, screenXmlUrl: string | undefined): Promise<Menu> {
  const load = async (from: string) => ({
    source: await fetchFile(from, MAX_XML_BYTES),
    file: fileName(from),
  });
  const [{ source, file }, screenXml] = await Promise.all([
    load(url),
    screenXmlUrl ? load(screenXmlUrl) : undefined,
  ]);
  return readMenu(source, { file, screenXml });
}
