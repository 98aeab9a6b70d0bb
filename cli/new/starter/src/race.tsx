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
  const finish = (): (() => void) | undefined => winner() && props.onFinish;
  return (
    <Screen title={winner() ? `${winner()?.name} wins!` : "Go, go, go!"}>
      <Spacer />
      <Box width="26f" padding="0.7f">
        <For each={props.runners} keyed={false}>
          {(runner) => (
            <Row>
              <Label proportion={1}>{runner().name}</Label>
              <ProgressBar
                proportion={3}
                label={runner().name}
                text=""
                value={runner().steps}
                max={DISTANCE}
              />
            </Row>
          )}
        </For>
      </Box>
      <Label>{winner() ? "The race is over." : "Each press is one step."}</Label>
      {/* It keeps the focus after the finish, so that a late press does not skip the result. */}
      <Button id="run" width="10f" height="3f" primary={!winner()} onPress={() => winner() || props.onStep()}>
        Run
      </Button>
      <Button id="done" width="10f" primary={!!finish()} onPress={() => (finish() ?? props.onLeave)()}>
        {finish() ? "Continue" : "Leave"}
      </Button>
      <Spacer />
    </Screen>
  );
}
