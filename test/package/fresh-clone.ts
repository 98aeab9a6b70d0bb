import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { run } from "./terminal.ts";

/** Makes `folder` what a clone would be if everything in the working tree were committed. */
export async function makeFreshClone(folder: string): Promise<void> {
  const listed = await run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of listed.split("\0")) if (existsSync(file)) await cp(file, join(folder, file));
  const settings = ["user.name=Test", "user.email=test@localhost", "commit.gpgsign=false"];
  await run(folder, "git", "init", "--quiet");
  await run(folder, "git", "add", ".");
  await run(folder, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--message=Snapshot");
}
