import { render } from "@solidjs/web";
import { createSignal } from "solid-js";
import {
  Button,
  createPhones,
  Paddock,
  phoneCode,
  PhoneController,
  PhoneInvite,
  Screen,
  TextBox,
  useAction,
  usePlayers,
  type PhoneLayout,
} from "solid-paddock";
import { connectNostr, type GameOptions } from "solid-paddock/net";

const relays = new URLSearchParams(location.search).getAll("relay");
const game = {
  game: "karts",
  version: "1",
  connect: relays.length > 0 ? (options: GameOptions) => connectNostr({ ...options, relays }) : undefined,
};

/** What the test and the benchmark read on the big screen. */
export interface BigScreen {
  heard: string[];
  /** When each `option` arrived, by the computer's clock. */
  optionTimes: number[];
  players: ReturnType<typeof usePlayers>;
  setLayout(layout: PhoneLayout | undefined): void;
}

function Menu() {
  const [layout, setLayout] = createSignal<PhoneLayout>();
  const phones = createPhones({ ...game, autoJoin: true, layout });
  const bigScreen: BigScreen = { heard: [], optionTimes: [], players: usePlayers(), setLayout };
  Object.assign(globalThis, { bigScreen });
  useAction("option", () => void bigScreen.optionTimes.push(performance.timeOrigin + performance.now()));
  return (
    <Screen title="Karts">
      <Button multiplayer onPress={(player) => bigScreen.heard.push(`go ${player}`)}>
        Go
      </Button>
      <TextBox
        multiplayer
        label="Name"
        neighbours={{ down: null }}
        onSubmit={(text, player) => bigScreen.heard.push(`${text} ${player}`)}
      />
      <PhoneInvite phones={phones} />
    </Screen>
  );
}

render(() => <Paddock start={phoneCode() ? () => <PhoneController {...game} /> : Menu} />, document.body);
