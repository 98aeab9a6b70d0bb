import type { Component } from "solid-js";
import { CreateLobby as GenericCreateLobby, type CreateLobbyProps } from "../create-lobby/create-lobby.tsx";
import { JoinByCode as GenericJoinByCode, type JoinByCodeProps } from "../join-by-code/join-by-code.tsx";
import {
  LobbyBrowser as GenericLobbyBrowser,
  type LobbyBrowserProps,
} from "../lobby-browser/lobby-browser.tsx";
import { LobbyRoom as GenericLobbyRoom, type LobbyRoomProps } from "../lobby-room/lobby-room.tsx";
import { OnlineMenu as GenericOnlineMenu, type OnlineMenuProps } from "../online-menu/online-menu.tsx";

// `stack.push(Screen, props)` cannot infer a generic component's types, and takes its last signature.
// So each screen gets a last one that accepts any game's types, after the exact one that JSX uses.
/* eslint-disable @typescript-eslint/no-explicit-any */

/** Asks for a lobby's name, size, password and privacy, and hosts it. */
export const CreateLobby: typeof GenericCreateLobby & Component<CreateLobbyProps<any, any, any>> =
  GenericCreateLobby;

/** Joins the lobby whose code is typed, or whose invite link is pasted. */
export const JoinByCode: typeof GenericJoinByCode & Component<JoinByCodeProps<any, any, any>> =
  GenericJoinByCode;

/** The live list of lobbies, with search, pages and quick play. */
export const LobbyBrowser: typeof GenericLobbyBrowser & Component<LobbyBrowserProps<any, any, any>> =
  GenericLobbyBrowser;

/** Where players wait for a game: the roster with ready marks and pings, the invitation, and chat. */
export const LobbyRoom: typeof GenericLobbyRoom & Component<LobbyRoomProps<any, any, any>> = GenericLobbyRoom;

/**
 * The whole way from the list of lobbies to the game and back, as one screen to push.
 * @example stack.push(OnlineMenu, { online, game: Race });
 */
export const OnlineMenu: typeof GenericOnlineMenu & Component<OnlineMenuProps<any, any, any>> =
  GenericOnlineMenu;
