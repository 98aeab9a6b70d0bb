import { Icon, LoadingScreen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { hills } from "./pictures.ts";

const meta: Meta<typeof LoadingScreen> = {
  title: "Widgets/LoadingScreen",
  component: LoadingScreen,
  args: {
    title: "Harbour Sprint",
    text: "Laying the track…",
    progress: 0.4,
    tips: [
      "Brake before a bend, not in it.",
      "Stay close behind another kart to catch its slipstream, then pull out on the straight.",
      "Grass is slow, but sometimes shorter.",
    ],
    tipInterval: 7000,
  },
  argTypes: { progress: { control: { type: "range", min: 0, max: 1, step: 0.01 } } },
  render: (args) => <LoadingScreen {...args} />,
};
export default meta;

type Story = StoryObj<typeof LoadingScreen>;

export const WithTips: Story = {};
export const WithPicture: Story = {
  render: (args) => (
    <LoadingScreen {...args}>
      <Icon icon={hills} proportion={1} />
    </LoadingScreen>
  ),
};
export const Indeterminate: Story = { args: { progress: undefined, text: undefined, tips: [] } };
