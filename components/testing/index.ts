export * from "../../src/testing/index.ts";
export { LobbyStory } from "./lobby-story.tsx";
export { renderLobby } from "./lobby.ts";
export type { LinkEnd, TestLobby, TestLobbyOptions, TestMachine, TestPhone } from "./types.ts";
