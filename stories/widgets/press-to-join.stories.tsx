import { PressToJoin, Screen, Spinner } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof PressToJoin> = {
  title: "Widgets/PressToJoin",
  component: PressToJoin,
  args: { max: 4 },

  render: (args) => (
    <Screen title="Who is playing?">
      <PressToJoin {...args}>
        {(player) => (
          <Spinner
            id={`paint-${player}`}
            aria-label="Paint"
            player={player}
            colorSlider
            max={12}
            defaultValue={player * 3}
          />
        )}
      </PressToJoin>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof PressToJoin>;

export const Waiting: Story = {};
export const ThreeJoined: Story = { globals: { players: "3" } };
