// JSX in this app is React's, so the screens are written as Solid's tagged templates.
import html from "@solidjs/html";
import type { JSX } from "@solidjs/web";
import { Box, Button, Header, Label, Screen, Spacer, useStack } from "solid-paddock";

const menu = html.define({ Box, Button, Header, Label, Screen, Spacer });

export function MainMenu(): JSX.Element {
  const stack = useStack();
  return menu`
    <Screen>
      <Spacer />
      <Box width="14f" padding="0.8f">
        <Header>Snake</Header>
        <Label>The arrows steer.</Label>
        <Button primary width="100%" onPress=${() => stack.enterGame()}>Play</Button>
      </Box>
      <Spacer />
    </Screen>`;
}

export function PauseMenu(): JSX.Element {
  const stack = useStack();
  return menu`
    <Screen>
      <Spacer />
      <Box width="12f" padding="0.8f">
        <Header>Paused</Header>
        <Button primary width="100%" onPress=${stack.pop}>Resume</Button>
        <Button width="100%" onPress=${() => stack.leaveGame()}>Quit</Button>
      </Box>
      <Spacer />
    </Screen>`;
}
