import type { JSX } from "@solidjs/web";
import { For, Show, untrack } from "solid-js";
import {
  Button,
  createPhones,
  Label,
  Paddock,
  PhoneController,
  PhoneDialog,
  PhoneInvite,
  Screen,
  TextBox,
  useLanguage,
  useStack,
  type PhoneLayout,
  type Phones,
  type PhoneScreenProps,
} from "solid-paddock";
import { connectTabs, LobbyError } from "solid-paddock/net";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

export default { title: "Phones" } satisfies Meta;

/** A game of its own with no server, whose phones live in this page. */
const sampleGame = () => ({
  game: `story-${Math.random().toString(36).slice(2)}`,
  version: "1",
  connect: connectTabs,
  page: "https://karts.example/",
});

function Hand(props: PhoneScreenProps): JSX.Element {
  return (
    <Screen title="Your cards" aria-label="The phone">
      <For each={props.controller.layout()?.data as string[]}>
        {(card) => <Button onPress={() => props.controller.send(card)}>{card}</Button>}
      </For>
    </Screen>
  );
}

/** A big screen, and below it the phone that has scanned its code. */
function WithPhone(props: { layout?: PhoneLayout; typing?: boolean }): JSX.Element {
  const game = sampleGame();
  const stack = useStack();
  const language = useLanguage();
  const phones: Phones = createPhones({
    ...game,
    autoJoin: true,
    layout: () => props.layout,
    onMessage: (card) => void stack.message(`Played ${String(card)}`),
  });
  const Phone = () => (
    <PhoneController {...game} code={untrack(phones.code)} device="phone" screens={{ hand: Hand }} />
  );
  return (
    <Screen>
      <div
        style={{
          display: "flex",
          "flex-wrap": "wrap",
          gap: "1em",
          width: "100%",
          "justify-content": "center",
        }}
      >
        <PhoneInvite phones={phones} />
        <div style={{ display: "grid", gap: "0.5em", "align-content": "center" }}>
          <Show when={props.typing}>
            <TextBox multiplayer label="Kart's name" defaultValue="Comet" />
          </Show>
          <Button multiplayer onPress={(player) => stack.message(`Player ${player + 1} honks`)}>
            Honk
          </Button>
          <Label>The big screen</Label>
        </div>
        <div
          style={{
            position: "relative",
            width: "min(800px, 100%)",
            height: "280px",
            outline: "6px solid #000",
          }}
        >
          <Show when={phones.code()}>
            <Paddock start={Phone} language={language()} />
          </Show>
        </div>
      </div>
    </Screen>
  );
}

export const Gamepad: StoryObj = { render: () => <WithPhone /> };

export const Typing: StoryObj = { render: () => <WithPhone typing /> };

const buttons = [
  { label: "Honk", action: "select" },
  { label: "Boost", action: "boost" },
];

export const OwnButtons: StoryObj = { render: () => <WithPhone layout={{ buttons }} /> };

export const OwnScreen: StoryObj = {
  render: () => <WithPhone layout={{ screen: "hand", data: ["Banana", "Shield", "Turbo"] }} />,
};

export const InADialog: StoryObj = {
  render() {
    const stack = useStack();
    const phones = createPhones(sampleGame());
    const add = () => void stack.dialog(PhoneDialog, { phones });
    return (
      <Screen title="Who is playing?">
        <Button onPress={add}>Add a phone</Button>
      </Screen>
    );
  },
};

export const Unreachable: StoryObj = {
  render() {
    const phones = createPhones({
      ...sampleGame(),
      connect: () => Promise.reject(new LobbyError("unreachable")),
    });
    return (
      <Screen title="Who is playing?">
        <PhoneInvite phones={phones} />
      </Screen>
    );
  },
};

export const GameGone: StoryObj = { render: () => <PhoneController {...sampleGame()} code="GONE22" /> };
