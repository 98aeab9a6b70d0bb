import { chmod } from "node:fs/promises";
import { join } from "node:path";
import { chromium, type Browser } from "playwright";
import { chromiumOptions } from "../../scripts/chromium.ts";
import type { Namespace } from "../../scripts/namespace.ts";
import type { ScratchFolder } from "./scratch-folder.ts";

export async function launchChromiumIn(
  namespace: Namespace,
  scratch: ScratchFolder,
  args: string[] = [],
): Promise<Browser> {
  const options = chromiumOptions();
  const command = namespace.wrap(options.executablePath!).map((word) => `'${word}'`);
  await scratch.write({ [namespace.name]: `#!/bin/sh\nexec ${command.join(" ")} "$@"\n` });
  const executablePath = join(scratch.path, namespace.name);
  await chmod(executablePath, 0o755);
  return chromium.launch({ ...options, executablePath, args: [...options.args, ...args] });
}
