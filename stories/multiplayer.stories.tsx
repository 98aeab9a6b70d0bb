import type { JSX } from "@solidjs/web";
import { createSignal, For, onSettled, Show, untrack, type Component } from "solid-js";
import {
  Button,
  ChatBox,
  CreateLobby,
  createPhones,
  createProfiles,
  Header,
  InvitationMenu,
  JoinByCode,
  Label,
  LoadingPlayers,
  LobbyBrowser,
  LobbyRoom,
  OnlineMenu,
  PhoneInvite,
  Screen,
  useStack,
  VoteBox,
  type Online,
  type Room,
} from "solid-paddock";
import { LobbyStory, type TestLobbyOptions } from "solid-paddock/testing";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

export default {
  title: "Online/Several machines",
  // Each machine shows the same screen, with the same name.
  parameters: { ownPaddock: true, a11y: { config: { rules: [{ id: "landmark-unique", enabled: false }] } } },
  argTypes: { machines: { control: { type: "range", min: 1, max: 8 } } },
} satisfies Meta;

const story = ({ machines = 2, ...options }: TestLobbyOptions): StoryObj<{ machines: number }> => ({
  args: { machines },
  render: (args, { parameters, globals }) => (
    <LobbyStory {...options} machines={args.machines} paddock={parameters.paddockFor(globals)} />
  ),
});

/** Everyone's presses go to the host as events, and come back as state. */
function Race(props: { room: Room }): JSX.Element {
  onSettled(() => {
    const { session } = props.room;
    return session.on("step", (_, { id }) => {
      if (session.isHost)
        session.setState((state) => void ((state.steps ??= {})[id] = (state.steps[id] ?? 0) + 1));
    });
  });
  return (
    <Screen title="Race">
      <For each={props.room.players()}>
        {(player) => (
          <Label>
            {player.name}: {props.room.state.steps?.[player.id] ?? 0} steps
          </Label>
        )}
      </For>
      <Button onPress={() => props.room.session.emit("step", null)}>Take a step</Button>
      <Show when={props.room.isHost() && props.room.round()}>
        <Button onPress={() => props.room.finish()}>Finish</Button>
      </Show>
    </Screen>
  );
}

const RaceRoom = (props: { room: Room }): JSX.Element => <LobbyRoom room={props.room} game={Race} />;
const Menu = (props: { online: Online }): JSX.Element => <OnlineMenu online={props.online} game={Race} />;

/** The first machine shows `first`, and the others `rest`. Each goes on to the lobby room. */
function entering(
  ...[first, rest]: Component<{ online: Online; onEntered(room: Room): void }>[]
): TestLobbyOptions {
  return {
    start(props) {
      const stack = useStack();
      const Entry = untrack(() => props.online.playerName()) === "Ace" ? first! : rest!;
      return <Entry online={props.online} onEntered={(room) => stack.push(RaceRoom, { room })} />;
    },
  };
}

export const WholeFlow = story({ start: Menu });
export const CreateAndBrowse = story(entering(CreateLobby, LobbyBrowser));
export const CreateAndJoinByCode = story(entering(CreateLobby, JoinByCode));
export const Invitations = story({ start: (props) => <InvitationMenu online={props.online} game={Race} /> });
export const TheRoom = story({ machines: 4, room: RaceRoom });
export const EightMachines = story({ machines: 8, room: RaceRoom });
export const OnABadNetwork = story({ room: Race, delay: 80, jitter: 40, loss: 0.1, burst: 100 });

/** Add a pad and press its A to seat a second player. The room also offers to watch. */
export const CouchesAndSpectators = story({
  room: RaceRoom,
  online: { maxLocalPlayers: 4, allowSpectators: true },
});

/** The host is asked about each newcomer. */
export const PreLogin = story({ room: RaceRoom, online: { hosting: { authentication: "pre-login" } } });

export const Chat = story({
  room: (props) => (
    <Screen title="Chat">
      <ChatBox room={props.room} proportion={1} />
    </Screen>
  ),
});

/** Choose a player in the roster. */
export const Profiles = story({
  room(props) {
    const profiles = createProfiles({
      load: async (id) => ({ id, club: "Harbour Racers", wins: id.length }),
    });
    return <LobbyRoom room={props.room} profiles={profiles} profileId={({ name }) => name} />;
  },
});

export const Vote = story({
  machines: 3,
  room: (props) => (
    <Screen title="Next track">
      <VoteBox room={props.room} />
      <Button
        disabled={!props.room.isHost() || props.room.vote() !== undefined}
        onPress={() =>
          props.room.startVote({ topic: "Track", choices: ["Harbour Loop", "Dune Dash", "Frost Pass"] })
        }
      >
        Start a vote
      </Button>
    </Screen>
  ),
});

function Loading(props: { room: Room }): JSX.Element {
  const [isLoaded, setLoaded] = createSignal(false);
  return (
    <Screen>
      <Show when={props.room.startsAt() === undefined} fallback={<Header>Everyone has loaded</Header>}>
        <LoadingPlayers room={props.room} />
      </Show>
      <Button disabled={isLoaded()} onPress={() => (setLoaded(true), props.room.setLoaded())}>
        Finish loading
      </Button>
      <Show when={props.room.isHost()}>
        <Button onPress={() => props.room.finish()}>Back to the lobby</Button>
      </Show>
    </Screen>
  );
}

/** Get ready and start, and then let each machine finish loading. */
export const LoadBarrier = story({ room: (props) => <LobbyRoom room={props.room} game={Loading} /> });

/** Press "+ Phone". */
export const Phones = story({
  machines: 1,
  start() {
    const phones = createPhones({ game: "story", version: "1" });
    return (
      <Screen title="Add a phone">
        <PhoneInvite phones={phones} />
      </Screen>
    );
  },
});
