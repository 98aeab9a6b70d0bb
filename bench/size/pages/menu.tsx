import { render } from "@solidjs/web";
import { createSignal } from "solid-js";
import { Button, IconButton, Paddock, Ribbon, Screen, Spinner, useStack } from "solid-paddock";

function RaceSetup() {
  const stack = useStack();
  const [laps, setLaps] = createSignal(3);
  return (
    <Screen title="Race setup">
      <Ribbon label="Difficulty" defaultValue="novice">
        <IconButton id="novice" icon="novice.png" text="Novice" />
        <IconButton id="expert" icon="expert.png" text="Expert" />
      </Ribbon>
      <Spinner label="Laps" min={1} max={9} value={laps()} onChange={setLaps} />
      <Button onPress={async () => console.log(await stack.confirm("Start the race?"), laps())}>Start</Button>
    </Screen>
  );
}

render(() => <Paddock start={RaceSetup} />, document.body);
