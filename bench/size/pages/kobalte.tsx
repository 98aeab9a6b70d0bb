// The menu page on Kobalte. It has no styles, gamepads or screen stack, which flatters it.
import { Button } from "@kobalte/core/button";
import { Dialog } from "@kobalte/core/dialog";
import { NumberField } from "@kobalte/core/number-field";
import { ToggleGroup } from "@kobalte/core/toggle-group";
import { render } from "@solidjs/web";
import { createSignal } from "solid-js";

function RaceSetup() {
  const [laps, setLaps] = createSignal(3);
  const [isAsking, setAsking] = createSignal(false);
  return (
    <main>
      <h1>Race setup</h1>
      <ToggleGroup aria-label="Difficulty" defaultValue="novice">
        <ToggleGroup.Item value="novice">
          <img src="novice.png" alt="" /> Novice
        </ToggleGroup.Item>
        <ToggleGroup.Item value="expert">
          <img src="expert.png" alt="" /> Expert
        </ToggleGroup.Item>
      </ToggleGroup>
      <NumberField minValue={1} maxValue={9} rawValue={laps()} onRawValueChange={setLaps}>
        <NumberField.Label>Laps</NumberField.Label>
        <NumberField.DecrementTrigger>-</NumberField.DecrementTrigger>
        <NumberField.Input />
        <NumberField.IncrementTrigger>+</NumberField.IncrementTrigger>
      </NumberField>
      <Button onClick={() => setAsking(true)}>Start</Button>
      <Dialog open={isAsking()} onOpenChange={setAsking}>
        <Dialog.Portal>
          <Dialog.Overlay />
          <Dialog.Content>
            <Dialog.Title>Start the race?</Dialog.Title>
            <Dialog.CloseButton onClick={() => console.log(laps())}>Yes</Dialog.CloseButton>
            <Dialog.CloseButton>No</Dialog.CloseButton>
          </Dialog.Content>
        </Dialog.Portal>
      </Dialog>
    </main>
  );
}

render(() => <RaceSetup />, document.body);
