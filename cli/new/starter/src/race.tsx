import type { JSX } from "@solidjs/web";
import { For } from "solid-js";
import { Box, Button, Label, ProgressBar, Row, Screen, Spacer } from "solid-paddock";
import { DISTANCE, winnerOf, type Runner } from "./rules.ts";

export interface RaceProps {
  runners: readonly Runner[];
  onStep: () => void;
  /** Ends the race. Whoever may not end it leaves this out. */
  onFinish?: () => void;
  onLeave: () => void;
}

/** Draws a race, wherever its runners come from. */
export function Race(props: RaceProps): JSX.Element {
  const winner = (): Runner | undefined => winnerOf(props.runners);
  return (
    <Screen title={winner() ? `${winner()?.name} wins!` : "Go, go, go!"}>
      <Spacer />
      <Box width="26f" padding="0.7f">
        <For each={props.runners} keyed={false}>
          {(runner) => (
            <Row>
              <Label proportion={1}>{runner().name}</Label>
              <ProgressBar proportion={3} label={runner().name} value={runner().steps} max={DISTANCE} />
            </Row>
          )}
        </For>
      </Box>
      <Button id="run" width="10f" height="3f" primary onPress={() => winner() || props.onStep()}>
        Run
      </Button>
      <Button id="done" width="10f" onPress={() => ((winner() && props.onFinish) || props.onLeave)()}>
        {winner() && props.onFinish ? "Continue" : "Leave"}
      </Button>
      <Spacer />
    </Screen>
  );
}
