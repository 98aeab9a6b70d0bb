import { For, onSettled } from "solid-js";
import { ActionBar, Button, Label, Screen, Spinner, useAction, usePlayers, useStack } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

function useGarageActions(): void {
  const stack = useStack();
  useAction("option", () => stack.confirm("Sell this kart?"), { label: "Sell" });
  useAction("menu", () => stack.message("Off you go"), { label: "Race" });
  for (const action of ["previousTab", "nextTab"])
    useAction(action, () => stack.message("Another kart"), { label: "Kart" });
}

const meta: Meta<typeof ActionBar> = { title: "Widgets/ActionBar", component: ActionBar };
export default meta;

type Story = StoryObj<typeof ActionBar>;

export const FollowsTheDevice: Story = {
  render: (args) => {
    useGarageActions();
    return (
      <Screen title="Garage">
        <Button>Paint</Button>
        <Spinner label="Tyres" labels={["Soft", "Medium", "Hard"]} />
        <ActionBar {...args} />
      </Screen>
    );
  },
};

const devices = ["Keyboard", "Xbox", "PlayStation", "Nintendo"];

export const EveryDevice: Story = {
  render: () => {
    const players = usePlayers();
    useGarageActions();
    onSettled(() => {
      const pads = devices.slice(1).map((name) => players.connect({ name }));
      // After the stage has reset its players.
      const timer = setTimeout(() => pads.forEach((pad) => pad.join()), 200);
      return () => {
        clearTimeout(timer);
        for (const pad of pads) pad.remove();
      };
    });
    for (const action of ["left", "right"]) useAction(action, () => false, { label: "Turn" });
    useAction("end", () => {}, { label: "Horn" });
    useAction("back", () => {}, { label: "Leave" });
    return (
      <Screen title="Garage">
        <Button multiplayer width="14f">
          Paint
        </Button>
        <For each={devices}>
          {(name, player) => (
            <>
              <Label>{name}</Label>
              <ActionBar player={player()} aria-label={name} style={{ margin: "0 0 0.8em" }} />
            </>
          )}
        </For>
      </Screen>
    );
  },
};
