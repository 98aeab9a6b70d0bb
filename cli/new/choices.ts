import { createInterface } from "node:readline/promises";
import { CommandError, UsageError } from "../command.ts";

export const ENGINES = ["phaser", "three", "pixi"] as const;

const WAYS = {
  server: "A lobby server that you run: a list, codes, and a relay for players who cannot connect",
  nostr: "Nostr relays that you name: a list and codes, from a static host",
  invitations: "Players pass an invitation to each other: no list, and nothing to run",
};
export const LOBBY_WAYS = Object.keys(WAYS) as (keyof typeof WAYS)[];

/** What a new game is made from. */
export interface Choices {
  /** The example to start from. Without one, the game is drawn with widgets. */
  engine?: (typeof ENGINES)[number];
  lobbies: keyof typeof WAYS;
  relays: string[];
  invitePage?: string;
}

interface Flags {
  engine?: string;
  lobbies?: string;
  relay: string[];
  "invite-page"?: string;
}

function oneOf<Name extends string>(flag: string, value: string, names: readonly Name[]): Name {
  const found = names.find((name) => name === value);
  if (!found) throw new UsageError(`${flag} is "${value}". Choose from: ${names.join(", ")}`);
  return found;
}

const hasScheme = (address: string, scheme: RegExp): boolean => URL.canParse(address) && scheme.test(address);
const isRelay = (address: string): boolean => hasScheme(address, /^wss?:\/\//i);

async function ask(): Promise<Pick<Choices, "lobbies" | "relays">> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const closed = new AbortController();
  terminal.once("close", () => closed.abort());
  const question = async (text: string): Promise<string> =>
    (await terminal.question(text, { signal: closed.signal })).trim();
  try {
    console.log("How will players find lobbies?");
    for (const [index, way] of LOBBY_WAYS.entries())
      console.log(`  ${index + 1}. ${way.padEnd(12)}${WAYS[way]}`);
    let lobbies: Choices["lobbies"] | undefined;
    while (!lobbies) {
      const answer = (await question("Choose 1, 2 or 3 [1]: ")).toLowerCase() || "1";
      lobbies = LOBBY_WAYS.find((way, index) => answer === way || answer === String(index + 1));
    }
    while (lobbies === "nostr") {
      const relays =
        (await question("Relays, such as wss://relay.example [later]: ")).match(/[^\s,]+/g) ?? [];
      if (relays.every(isRelay)) return { lobbies, relays };
      console.log("A relay's address starts with wss:// or ws://.");
    }
    return { lobbies, relays: [] };
  } catch (error) {
    throw closed.signal.aborted ? new CommandError("cancelled; nothing was written") : error;
  } finally {
    terminal.close();
  }
}

/** Checks the flags, and asks how lobbies are found if they do not say and someone is there to answer. */
export async function choose(flags: Flags): Promise<Choices> {
  const engine = flags.engine === undefined ? undefined : oneOf("--engine", flags.engine, ENGINES);
  const { relay: relays, "invite-page": invitePage } = flags;
  const notRelay = relays.find((address) => !isRelay(address));
  if (notRelay !== undefined) throw new UsageError(`--relay is "${notRelay}", not a wss:// or ws:// address`);
  if (invitePage !== undefined && !hasScheme(invitePage, /^https?:\/\//i))
    throw new UsageError(`--invite-page is "${invitePage}", not an https:// or http:// address`);

  const way = flags.lobbies ?? (relays.length > 0 ? "nostr" : undefined);
  if (way === undefined && process.stdin.isTTY && process.stdout.isTTY)
    return { engine, invitePage, ...(await ask()) };
  const lobbies = oneOf("--lobbies", way ?? "server", LOBBY_WAYS);
  if (relays.length > 0 && lobbies !== "nostr") throw new UsageError("--relay goes with --lobbies nostr");
  return { engine, lobbies, relays, invitePage };
}
