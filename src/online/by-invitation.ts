import { onSettled } from "solid-js";
import { hostByInvitation, inviteGuest, joinByInvitation, type Invitation } from "../../net/lobby/index.ts";
import { createCell } from "../reactive/cell.ts";
import type { Online } from "./online.ts";
import type { Room } from "./room.ts";

export type { Invitation };

/** Leaving the screen must not void an invite that is already in someone's chat. */
const unanswered = new WeakMap<object, Promise<Invitation>>();

/** The room's invitation that has had no reply yet, or a new one. */
export function openInvitation({ session }: Pick<Room, "session">): Promise<Invitation> {
  const invitation = unanswered.get(session) ?? inviteGuest(session);
  unanswered.set(session, invitation);
  invitation.catch(() => unanswered.delete(session));
  return invitation;
}

export const forgetInvitation = ({ session }: Pick<Room, "session">): void => void unanswered.delete(session);

/** The invite as a link to the game, which a phone's camera can open. */
export const invitationLink = (room: Pick<Room, "inviteLink">, { text }: Invitation): string =>
  new URL(`#${text}`, room.inviteLink()).href;

export function hostRoom<E, S, P>(
  online: Online<E, S, P>,
  name: string,
  signal: AbortSignal,
): Promise<Room<E, S, P>> {
  return online.enter(async (options) => (await hostByInvitation<E, S, P>({ ...options, name })).session, {
    signal,
  });
}

/** Calls `onReply` with the text for the host, and resolves once the host has accepted it. */
export function joinRoom<E, S, P>(
  online: Online<E, S, P>,
  invite: string,
  signal: AbortSignal,
  onReply: (reply: string) => void,
): Promise<Room<E, S, P>> {
  return online.enter(
    async (options) => {
      const { reply, session } = await joinByInvitation<E, S, P>(invite, options);
      if (!signal.aborted) onReply(reply);
      return session;
    },
    { signal },
  );
}

const inviteInAddress = (): string | undefined => /^#(paddock-invite-.*)/is.exec(location.hash)?.[1];

/** The invite in the page's address. Taking it clears the address, since an invite works once. */
export function createLinkedInvite(): { isWaiting(): boolean; take(): string | undefined } {
  const [isWaiting, setWaiting] = createCell(!!inviteInAddress());
  onSettled(() => {
    const follow = (): void => setWaiting(!!inviteInAddress());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  });
  return {
    isWaiting: () => isWaiting() && !!inviteInAddress(),
    take() {
      const invite = inviteInAddress();
      if (invite) history.replaceState(history.state, "", location.pathname + location.search);
      setWaiting(false);
      return invite;
    },
  };
}
