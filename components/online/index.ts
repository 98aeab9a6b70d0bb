export { ChatBox, type ChatBoxProps } from "./chat-box.tsx";
export { CreateLobby, type CreateLobbyProps } from "./create-lobby.tsx";
export { JoinByCode, type JoinByCodeProps } from "./join-by-code.tsx";
export { LobbyBrowser, type LobbyBrowserProps } from "./lobby-browser.tsx";
export { LobbyRoom, type LobbyRoomProps } from "./lobby-room.tsx";
export { OnlineMenu, useOnlineMenu, type OnlineMenuProps } from "./online-menu.tsx";
export type { OnlineGame } from "./room-screen.tsx";
export { useHosting } from "./use-hosting.ts";
