import type { JSX } from "@solidjs/web";
import { createSignal, Show } from "solid-js";
import {
  Button,
  ChatBox,
  CreateLobby,
  createOnline,
  Header,
  JoinByCode,
  Label,
  LobbyBrowser,
  LobbyRoom,
  OnlineMenu,
  Screen,
  Spinner,
  useStack,
  type Room,
} from "solid-paddock";
import { LobbyError } from "solid-paddock/net";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { createSample, whileShown } from "./online-sample.ts";

export default { title: "Online" } satisfies Meta;

function Laps(props: { room: Room }): JSX.Element {
  return (
    <Spinner
      id="laps"
      label="Laps"
      min={1}
      max={9}
      disabled={!props.room.isHost()}
      value={props.room.state.laps}
      onChange={(laps) => props.room.session.setState({ laps })}
    />
  );
}

function Race(props: { room: Room }): JSX.Element {
  return (
    <Screen>
      <Header>Race {props.room.round()}</Header>
      <Label>Your game goes here: {props.room.state.laps} laps.</Label>
      <Show when={props.room.isHost()} fallback={<Button onPress={() => props.room.leave()}>Leave</Button>}>
        <Button onPress={() => props.room.finish()}>Finish</Button>
      </Show>
    </Screen>
  );
}

function useShowRoom(): (room: Room) => void {
  const stack = useStack();
  return (room) => stack.push(LobbyRoom, { room, game: Race });
}

/** Puts the player in a room with some guests, and then draws it. */
function InRoom(props: {
  host: boolean;
  guests: number;
  children: (room: Room) => JSX.Element;
}): JSX.Element {
  const { online, openLobbies, invite } = createSample();
  const [room, setRoom] = createSignal<Room>();
  whileShown(async () => {
    const entered = props.host
      ? await online.host({ name: "Friday cup" })
      : await online.joinByCode((await openLobbies(1))[0]!.lobby().code);
    setRoom(entered);
    await invite(entered, props.guests);
  });
  return (
    <Show when={room()} keyed fallback={<Screen title="Friday cup" />}>
      {(entered) => props.children(entered)}
    </Show>
  );
}

const range = (min: number, max: number): object => ({ control: { type: "range", min, max } });

export const WholeFlow: StoryObj<{ lobbies: number; minPlayers: number }> = {
  args: { lobbies: 5, minPlayers: 1 },
  argTypes: { lobbies: range(0, 60), minPlayers: range(1, 4) },
  render(args) {
    const { online, openLobbies } = createSample();
    whileShown(() => openLobbies(args.lobbies));
    return (
      <OnlineMenu
        online={online}
        game={Race}
        settings={Laps}
        minPlayers={args.minPlayers}
        describe={(lobby) => String(lobby.data.track ?? "")}
      />
    );
  },
};

export const Browser: StoryObj<{ title: string; lobbies: number }> = {
  args: { title: "Find a race", lobbies: 12 },
  argTypes: { lobbies: range(0, 60) },
  render(args) {
    const { online, openLobbies } = createSample();
    whileShown(() => openLobbies(args.lobbies));
    return <LobbyBrowser online={online} title={args.title} onEntered={useShowRoom()} />;
  },
};

export const ServerDown: StoryObj<{ title: string }> = {
  args: { title: "Play online" },
  render(args) {
    const connect = (): Promise<never> => Promise.reject(new LobbyError("unreachable"));
    const online = createOnline({ game: "story", version: "1", connect });
    return <LobbyBrowser online={online} title={args.title} onEntered={useShowRoom()} />;
  },
};

export const Create: StoryObj<{ title: string }> = {
  args: { title: "Create a lobby" },
  render: (args) => (
    <CreateLobby online={createSample().online} title={args.title} onEntered={useShowRoom()} />
  ),
};

export const ByCode: StoryObj<{ invited: boolean }> = {
  args: { invited: true },
  render(args) {
    const { online, openLobbies } = createSample();
    const [code, setCode] = createSignal<string>();
    whileShown(async () => setCode((await openLobbies(1))[0]!.lobby().code));
    return <JoinByCode online={online} code={args.invited ? code() : undefined} onEntered={useShowRoom()} />;
  },
};

export const RoomAsHost: StoryObj<{ host: boolean; guests: number }> = {
  args: { host: true, guests: 3 },
  argTypes: { guests: range(0, 6) },
  render: (args) => (
    <InRoom host={args.host} guests={args.guests}>
      {(room) => (
        <LobbyRoom room={room} game={Race}>
          <Laps room={room} />
        </LobbyRoom>
      )}
    </InRoom>
  ),
};

export const RoomAsGuest: typeof RoomAsHost = { ...RoomAsHost, args: { host: false, guests: 2 } };

export const Chat: StoryObj<{ host: boolean }> = {
  args: { host: true },
  render: (args) => (
    <InRoom host={args.host} guests={3}>
      {(room) => (
        <Screen title="Chat">
          <ChatBox room={room} proportion={1} autofocus />
        </Screen>
      )}
    </InRoom>
  ),
};
