import { createSignal, onCleanup, Show, untrack } from "solid-js";
import {
  createOnline,
  InvitationMenu,
  InviteGuest,
  JoinByInvitation,
  LobbyRoom,
  Screen,
  useStack,
  type Room,
} from "solid-paddock";
import { hostByInvitation } from "solid-paddock/net";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { whileShown } from "./online-sample.ts";

export default { title: "Online/Invitations" } satisfies Meta;

const game = { game: "invitation-story", version: "1" };

/** Open it in two tabs, and carry the texts from one to the other. */
export const WholeFlow: StoryObj<{ title: string }> = {
  args: { title: "Play with friends" },
  render: (args) => <InvitationMenu online={createOnline(game)} title={args.title} />,
};

export const InviteAGuest: StoryObj<{ invitePage: string }> = {
  args: { invitePage: "https://karts.example/" },
  render(args) {
    const online = createOnline({ ...game, invitePage: untrack(() => args.invitePage) });
    const stack = useStack();
    whileShown(() =>
      online.enter(async (options) => (await hostByInvitation({ ...options, name: "Kitchen cup" })).session),
    );
    return (
      <Show when={online.room()} keyed fallback={<Screen title="Invite a player" />}>
        {(room) => <InviteGuest room={room} onConnected={() => stack.push(LobbyRoom, { room })} />}
      </Show>
    );
  },
};

/** With `invited`, a host inside the page has sent an invitation. Press Join to see the reply. */
export const Join: StoryObj<{ invited: boolean }> = {
  args: { invited: true },
  render(args) {
    const stack = useStack();
    const [invite, setInvite] = createSignal<string>();
    const hosting = hostByInvitation({ ...game, name: "Kitchen cup" });
    onCleanup(async () => (await hosting).session.leave());
    whileShown(async () => setInvite((await (await hosting).invite()).text));
    return (
      <JoinByInvitation
        online={createOnline(game)}
        invite={args.invited ? invite() : undefined}
        onEntered={(room: Room) => stack.push(LobbyRoom, { room })}
      />
    );
  },
};
