import { Button, IconButton, Ribbon, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { dial } from "./pictures.ts";

const meta: Meta<typeof Ribbon> = {
  title: "Widgets/Ribbon",
  component: Ribbon,
  args: { label: "Difficulty", variant: "ribbon", labels: "always", squareItems: false, multiplayer: true },
  argTypes: {
    variant: { control: "inline-radio", options: ["ribbon", "button-bar", "tabs", "vertical-tabs"] },
    labels: { control: "inline-radio", options: ["always", "hover", "never"] },
  },
  render: (args) => (
    <Screen title="Ribbon">
      <Ribbon id="difficulty" {...args}>
        <IconButton id="novice" icon={dial(0.1, "#74e36b")} text="Novice" />
        <IconButton id="racer" icon={dial(0.5, "#45d4ff")} text="Racer" />
        <IconButton id="expert" icon={dial(0.9, "#ff6b57")} text="Expert" />
        <IconButton id="legend" icon={dial(1, "#bb9bff")} text="Legend" disabled />
      </Ribbon>
      <Button id="next">Next</Button>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Ribbon>;

export const Choice: Story = {};
export const FourPlayers: Story = { globals: { players: "4" } };
export const ButtonBar: Story = { args: { variant: "button-bar", labels: "hover" } };
export const Tabs: Story = { args: { variant: "tabs" } };
export const VerticalTabs: Story = { args: { variant: "vertical-tabs" } };
