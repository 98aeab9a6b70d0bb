import type { JSX } from "@solidjs/web";
import { createSignal, onSettled } from "solid-js";
import { Box, Button, Header, Label, Screen, Spacer, useStack } from "solid-paddock";
import { restart, watchScore } from "./game.ts";

export function MainMenu(): JSX.Element {
  const stack = useStack();
  function play(): void {
    restart();
    stack.enterGame(Hud);
  }
  return (
    <Screen>
      <Spacer />
      <Box width="17f" padding="0.8f">
        <Header>Hop</Header>
        <Label>Arrows run, Space jumps.</Label>
        <Button primary width="100%" onPress={play}>
          Play
        </Button>
      </Box>
      <Spacer />
    </Screen>
  );
}

function Hud(): JSX.Element {
  const [score, setScore] = createSignal(0);
  onSettled(() => watchScore(setScore));
  return (
    <Screen>
      <Label align="left">Coins: {score()}</Label>
    </Screen>
  );
}

export function PauseMenu(): JSX.Element {
  const stack = useStack();
  return (
    <Screen>
      <Spacer />
      <Box width="12f" padding="0.8f">
        <Header>Paused</Header>
        <Button primary width="100%" onPress={stack.pop}>
          Resume
        </Button>
        <Button width="100%" onPress={() => stack.leaveGame()}>
          Quit
        </Button>
      </Box>
      <Spacer />
    </Screen>
  );
}
