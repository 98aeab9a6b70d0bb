import type { JSX } from "@solidjs/web";
import { createSignal, Show, untrack } from "solid-js";
import {
  createProfiles,
  LoadingPlayers,
  LobbyRoom,
  Screen,
  VoteBox,
  type OnlineOptions,
  type Room,
} from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { createSample, whileShown, type Sample } from "./online-sample.ts";

export default { title: "Online/Rounds and players" } satisfies Meta;

/** Hosts a lobby with three guests, lets `arrange` act for them, and draws the room. */
function Hosting(props: {
  options?: Partial<OnlineOptions>;
  arrange?: (room: Room, guests: Room[], sample: Sample) => unknown;
  children: (room: Room) => JSX.Element;
}): JSX.Element {
  const sample = createSample(untrack(() => props.options));
  const [room, setRoom] = createSignal<Room>();
  whileShown(async () => {
    const hosted = await sample.online.host({ name: "Friday cup" });
    setRoom(hosted);
    const guests = await sample.invite(hosted, 3);
    await props.arrange?.(hosted, guests, sample);
  });
  return (
    <Show when={room()} keyed fallback={<Screen title="Friday cup" />}>
      {(hosted) => props.children(hosted)}
    </Show>
  );
}

/** Runs `act` once the guest has heard of what the host just did. */
function when(guest: Room, isKnown: () => unknown, act: () => void): void {
  const stop = guest.session.watch("change", () => isKnown() && (stop(), act()));
}

const inLobbyRoom = (room: Room): JSX.Element => <LobbyRoom room={room} />;
const tracks = ["Harbour Loop", "Dune Dash", "Frost Pass", "Neon Nights"];

export const TrackVote: StoryObj<{ seconds: number; ties: "first" | "random" }> = {
  args: { seconds: 60, ties: "first" },
  argTypes: { ties: { control: "inline-radio", options: ["first", "random"] } },
  render: (args) => (
    <Hosting
      arrange={(room, guests) => {
        guests.forEach((guest, index) => when(guest, guest.vote, () => guest.castVote(tracks[index % 2]!)));
        room.startVote({
          topic: "Which track?",
          choices: tracks,
          duration: args.seconds * 1000,
          ties: args.ties,
        });
      }}
    >
      {(room) => (
        <Screen title="Vote">
          <VoteBox room={room} width="22f" align="center" />
        </Screen>
      )}
    </Hosting>
  ),
};

export const KickVote: StoryObj = {
  render: () => (
    <Hosting options={{ kickVotes: true }} arrange={(room, guests) => room.startKickVote(guests[0]!.me().id)}>
      {inLobbyRoom}
    </Hosting>
  ),
};

export const StillLoading: StoryObj<{ loadLimit: number }> = {
  args: { loadLimit: 60_000 },
  render: (args) => (
    <Hosting
      options={{ loadLimit: args.loadLimit }}
      arrange={(room, [first]) => {
        when(first!, first!.round, first!.setLoaded);
        room.start();
        room.setLoaded();
      }}
    >
      {(room) => (
        <Screen title="Loading">
          <LoadingPlayers room={room} align="center" />
        </Screen>
      )}
    </Hosting>
  ),
};

/** Press E, or a free gamepad's A, to join. */
export const Couch: StoryObj<{ maxLocalPlayers: number }> = {
  args: { maxLocalPlayers: 4 },
  render: (args) => <Hosting options={{ maxLocalPlayers: args.maxLocalPlayers }}>{inLobbyRoom}</Hosting>,
};

export const CouchAfterReload: StoryObj = {
  render() {
    const { online } = createSample({ maxLocalPlayers: 4 });
    whileShown(() => online.host({ name: "Friday cup", localPlayers: [0, 1, 2] }));
    return (
      <Show when={online.room()} keyed fallback={<Screen title="Friday cup" />}>
        {inLobbyRoom}
      </Show>
    );
  },
};

export const Spectators: StoryObj = {
  render: () => (
    <Hosting
      options={{ allowSpectators: true }}
      arrange={(room, _, { invite }) => invite(room, 2, { spectator: true })}
    >
      {inLobbyRoom}
    </Hosting>
  ),
};

/** Guests come one by one, for as long as you let them in. */
export const PreLogin: StoryObj = {
  render() {
    const { online, invite } = createSample({ hosting: { authentication: "pre-login" } });
    // A guest whom you refuse is no fault.
    whileShown(async () => invite(await online.host({ name: "Friday cup" }), 3).catch(() => {}));
    return (
      <Show when={online.room()} keyed fallback={<Screen title="Friday cup" />}>
        {inLobbyRoom}
      </Show>
    );
  },
};

/** Choose a player. */
export const Profiles: StoryObj = {
  render() {
    const load = async (id: string) => ({
      id,
      club: "Harbour Racers",
      races: id.length * 12,
      wins: id.length,
    });
    const profiles = createProfiles({ load });
    return (
      <Hosting>
        {(room) => <LobbyRoom room={room} profiles={profiles} profileId={({ name }) => name} />}
      </Hosting>
    );
  },
};
