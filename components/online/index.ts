export { ChatBox, type ChatBoxProps } from "./chat-box.tsx";
export type { CreateLobbyProps } from "./create-lobby.tsx";
export type { JoinByCodeProps } from "./join-by-code.tsx";
export type { LobbyBrowserProps } from "./lobby-browser.tsx";
export type { LobbyRoomProps } from "./lobby-room.tsx";
export { useOnlineMenu, type OnlineMenuProps } from "./online-menu.tsx";
export type { OnlineGame } from "./room-screen.tsx";
export { CreateLobby, JoinByCode, LobbyBrowser, LobbyRoom, OnlineMenu } from "./screens.ts";
export { useHosting } from "./use-hosting.ts";
