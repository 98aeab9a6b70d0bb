import type { JSX } from "@solidjs/web";
import { createSignal } from "solid-js";
import {
  Button,
  Column,
  createOnline,
  Header,
  Label,
  Screen,
  Spacer,
  Spinner,
  useStack,
} from "solid-paddock";
import { LOBBIES, useLobbyMenu } from "./lobbies.ts";
import { OnlineRace, type RaceEvents, type RaceState } from "./online-race.tsx";
import { Practice } from "./practice.tsx";

export function MainMenu(): JSX.Element {
  const stack = useStack();
  const [pace, setPace] = createSignal(3);
  const online = createOnline<RaceEvents, RaceState>({
    ...LOBBIES,
    hosting: { maxPlayers: 4, state: { steps: {} } },
  });
  const playOnline = useLobbyMenu({ online, game: OnlineRace });

  return (
    <Screen>
      <Spacer />
      <Header>Sprint</Header>
      <Label>The fastest thumb wins.</Label>
      <Column width="14f" padding="0.5f">
        <Button id="practice" width="100%" primary onPress={() => stack.push(Practice, { pace: pace() })}>
          Race the robot
        </Button>
        <Spinner
          id="pace"
          width="100%"
          label="Robot speed"
          min={1}
          max={9}
          value={pace()}
          onChange={setPace}
        />
        <Button id="online" width="100%" onPress={playOnline}>
          Play online
        </Button>
      </Column>
      <Spacer />
    </Screen>
  );
}
