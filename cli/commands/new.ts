import { resolve } from "node:path";
import { defineCommand, UsageError, type Command } from "../command.ts";
import { choose, ENGINES, LOBBY_WAYS } from "../new/choices.ts";
import { writeStarter } from "../new/write-starter.ts";

/** The folder as one word of a command that the user may paste. */
function shellWord(folder: string): string {
  const path = folder.startsWith("-") ? `./${folder}` : folder;
  if (/^[\w./:-]+$/.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

export const command: Command = defineCommand({
  name: "new",
  summary: "Write a small game with menus and online play, to grow into yours",
  operands: ["DIR"],
  flags: {
    engine: { help: `Start from a game on an engine: ${ENGINES.join(", ")}`, value: "NAME" },
    lobbies: {
      help: `How players find lobbies: ${LOBBY_WAYS.join(", ")}. Asked in a terminal, else server`,
      value: "WAY",
    },
    relay: { help: "A Nostr relay for the built game", value: "URL", multiple: true },
    "invite-page": { help: "The page that invite links open, for a game shown in a frame", value: "URL" },
  },
  async run(flags, [folder]) {
    if (folder === "") throw new UsageError("DIR is empty");
    const choices = await choose(flags);
    console.log(`Writing a game into ${folder}…`);
    await writeStarter(folder, choices);
    const goThere = resolve(folder) === process.cwd() ? [] : [`cd ${shellWord(folder)}`];
    const steps = [...goThere, "npm install", "npm run dev"].map((step) => `  ${step}`);
    console.log(`\nNext:\n${steps.join("\n")}\n\nIts README.md lists the other commands.`);
  },
});
