import {
  Box,
  Button,
  createSignal,
  Header,
  html,
  Label,
  Screen,
  Spacer,
  useStack,
} from "./paddock/paddock.js";
import { game, restart } from "./game.js";

const menu = html.define({ Box, Button, Header, Label, Screen, Spacer });

const [score, setScore] = createSignal(0);
game.onScore = setScore;

const Hud = () => menu`<Screen><Label align="left">Hits: ${score}</Label></Screen>`;

export function MainMenu() {
  const stack = useStack();
  function play() {
    restart();
    stack.enterGame(Hud);
  }
  return menu`
    <Screen>
      <Spacer />
      <Box width="16f" padding="0.8f">
        <Header>Keep Up</Header>
        <Label>The arrows move the bat.</Label>
        <Button primary width="100%" onPress=${play}>Play</Button>
      </Box>
      <Spacer />
    </Screen>`;
}

export function PauseMenu() {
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
