import { resolve } from "node:path";
import { defineCommand, UsageError, type Command } from "../command.ts";
import { writeStarter } from "../new/write-starter.ts";

/** The folder as one word of a command that the user may paste. */
function shellWord(folder: string): string {
  const path = folder.startsWith("-") ? `./${folder}` : folder;
  if (/^[\w./:-]+$/.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

export const command: Command = defineCommand({
  name: "new",
  summary: "Write a starter game with a menu, a lobby, a story and a test",
  operands: ["DIR"],
  async run(_flags, [folder]) {
    if (folder === "") throw new UsageError("DIR is empty");
    console.log(`Writing a game into ${folder}…`);
    await writeStarter(folder);
    const goThere = resolve(folder) === process.cwd() ? [] : [`cd ${shellWord(folder)}`];
    const steps = [...goThere, "npm install", "npm run dev"].map((step) => `  ${step}`);
    console.log(`\nNext:\n${steps.join("\n")}\n\nIts README.md lists the other commands.`);
  },
});
