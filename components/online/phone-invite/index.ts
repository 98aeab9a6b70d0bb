export { PhoneDialog, type PhoneDialogProps } from "./phone-dialog.tsx";
export { PhoneInvite, type PhoneInviteProps } from "./phone-invite.tsx";
