import type { Choices } from "./choices.ts";

const HOOKS = { server: "useOnlineMenu", nostr: "useOnlineMenu", invitations: "useInvitationMenu" };

const SERVER = `
  // The lobby server, if the game is served from somewhere else.
  // url: "https://lobby.example",`;

const NOSTR = `
  connect: (options: GameOptions) => connectNostr({ ...options, relays: RELAYS }),`;

/** The text of a new game's src/lobbies.ts. */
export function lobbiesSource(game: string, { lobbies, invitePage }: Choices): string {
  const nostrImports = `import { connectNostr, type GameOptions } from "solid-paddock/net";
import { RELAYS } from "./relays.ts";

`;
  const pageLine = invitePage
    ? `invitePage: ${JSON.stringify(invitePage)},`
    : '// invitePage: "https://games.example/my-game",';
  return `${lobbies === "nostr" ? nostrImports : ""}export { ${HOOKS[lobbies]} as useLobbyMenu } from "solid-paddock";

/** How players find each other. */
export const LOBBIES = {
  // Only players with the same name and version meet.
  game: ${JSON.stringify(game)},
  version: "1",${{ server: SERVER, nostr: NOSTR, invitations: "" }[lobbies]}
  // The page that invite links open, if another site shows the game in a frame.
  ${pageLine}
  // Players on different networks need a STUN or TURN server to connect directly.
  // iceServers: [{ urls: "stun:stun.example" }],
};
`;
}

/** The text of src/relays.ts, for a game that uses Nostr. */
export const relaysSource = ({ relays }: Choices): string =>
  `/** The Nostr relays of the built game, such as "wss://relay.example". The dev server stands in for them. */
export const RELAYS: string[] = [${relays.map((relay) => JSON.stringify(relay)).join(", ")}];
`;
