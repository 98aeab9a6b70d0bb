export { hostByInvitation, inviteGuest, joinByInvitation, type Invitation } from "./invitations.ts";
