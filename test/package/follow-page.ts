import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { codeBlocks, readPage } from "../docs/markdown.ts";
import { save } from "./save.ts";
import { install, runLines, serve } from "./terminal.ts";

/**
 * Does in `folder` what a page of the manual says, block by block: writes each named file and runs each command.
 * Gives the address of the dev server, if the page starts one and `startsServer` allows it.
 */
export async function followPage(
  path: string,
  folder: string,
  variables: Record<string, string>,
  { startsServer = true } = {},
): Promise<string | undefined> {
  let url;
  for (const { language, code, file } of codeBlocks(readPage(path))) {
    if (file) {
      await mkdir(dirname(join(folder, file)), { recursive: true });
      await save(join(folder, file), code);
    } else if (language !== "sh") throw new Error(`${path} has a block that is neither a file nor commands`);
    else if (code.includes("npm install")) await install(folder, code, variables);
    else if (code !== "npx vite\n") await runLines(folder, code, variables);
    else if (startsServer) url = await serve(folder, "npx", "vite");
  }
  return url;
}
