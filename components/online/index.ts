export { ChatBox, type ChatBoxProps } from "./chat-box/chat-box.tsx";
export type { CreateLobbyProps } from "./create-lobby/create-lobby.tsx";
export type { JoinByCodeProps } from "./join-by-code/join-by-code.tsx";
export type { LobbyBrowserProps } from "./lobby-browser/lobby-browser.tsx";
export type { LobbyRoomProps } from "./lobby-room/lobby-room.tsx";
export { useOnlineMenu, type OnlineMenuProps } from "./online-menu/online-menu.tsx";
export type { OnlineGame } from "./lobby-room/room-screen.tsx";
export { CreateLobby, JoinByCode, LobbyBrowser, LobbyRoom, OnlineMenu } from "./base/screens.ts";
export { useHosting } from "./base/use-hosting.ts";
