import type { Component } from "solid-js";
import { InvitationMenu as GenericInvitationMenu, type InvitationMenuProps } from "./invitation-menu.tsx";
import {
  JoinByInvitation as GenericJoinByInvitation,
  type JoinByInvitationProps,
} from "./join-by-invitation.tsx";

// For `stack.push`, as in ../base/screens.ts.
/* eslint-disable @typescript-eslint/no-explicit-any */

/**
 * Hosting and joining by invitations, with the lobby room, as one screen to push. It needs no server and no relay.
 * @example stack.push(InvitationMenu, { online, game: Race });
 */
export const InvitationMenu: typeof GenericInvitationMenu & Component<InvitationMenuProps<any, any, any>> =
  GenericInvitationMenu;

/** Takes an invitation, shows the reply to copy, share or scan, and waits for the host to accept it. */
export const JoinByInvitation: typeof GenericJoinByInvitation &
  Component<JoinByInvitationProps<any, any, any>> = GenericJoinByInvitation;
