export { useInvitationMenu, type InvitationMenuProps } from "./invitation-menu.tsx";
export { InviteGuest, type InviteGuestProps } from "./invite-guest.tsx";
export type { JoinByInvitationProps } from "./join-by-invitation.tsx";
export { InvitationMenu, JoinByInvitation } from "./screens.ts";
