import { FileError } from "../src/formats/file-error.ts";
import { CommandError, twoColumns, UsageError, type Command } from "./command.ts";

// Loaded on demand, so that a lobby server never pays for the menu formats.
const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  new: () => import("./commands/new.ts"),
  zip: () => import("./commands/zip.ts"),
  lobby: () => import("./commands/lobby.ts"),
  gateway: () => import("./commands/gateway.ts"),
  doctor: () => import("./commands/doctor.ts"),
  view: () => import("./commands/view.ts"),
  import: () => import("./commands/import.ts"),
};

async function overview(): Promise<string> {
  const rows = await Promise.all(
    Object.values(COMMANDS).map(async (load): Promise<[string, string]> => {
      const { command } = await load();
      return [command.name, command.summary];
    }),
  );
  return `Usage: paddock COMMAND [options]\n\nCommands:\n${twoColumns(rows)}\n\nEach command has --help. paddock --version prints the version.`;
}

/** Words the failures that are the user's to mend; anything else is a bug and keeps its stack trace. */
function explain(error: unknown): string | undefined {
  if (error instanceof CommandError || error instanceof FileError) return error.message;
  if (!(error instanceof Error)) return undefined;
  const { code, port, address, hostname, syscall } = error as NodeJS.ErrnoException & Record<string, unknown>;
  if (code === "EADDRINUSE")
    return `port ${port} is already in use. Stop what uses it, or choose another with --port`;
  if (code === "EACCES" && syscall === "listen")
    return `this user may not listen on port ${port}. Choose another with --port`;
  if (code === "EADDRNOTAVAIL") return `${address} is not an address of this machine`;
  if (syscall === "getaddrinfo") return `the name ${hostname} cannot be resolved`;
  return undefined;
}

/** Runs one command line and gives its exit status. A server keeps running after that. */
export async function main([name, ...args]: string[], version: string): Promise<number> {
  if (name === "--version") {
    console.log(version);
    return 0;
  }
  if (name === undefined || ["--help", "-h", "help"].includes(name)) {
    console.log(await overview());
    return 0;
  }
  const load = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!load) {
    console.error(`paddock: unknown command "${name}". Choose from: ${Object.keys(COMMANDS).join(", ")}`);
    return 2;
  }
  try {
    await (await load()).command.run(args);
    return Number(process.exitCode ?? 0);
  } catch (error) {
    const cause = explain(error);
    if (cause === undefined) throw error;
    console.error(`paddock ${name}: ${cause}`);
    if (!(error instanceof UsageError)) return 1;
    console.error(`See paddock ${name} --help`);
    return 2;
  }
}
