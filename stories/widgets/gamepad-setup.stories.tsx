import { onSettled } from "solid-js";
import { GamepadSetup } from "solid-paddock";
import { plugInGamepad } from "solid-paddock/testing";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof GamepadSetup> = { title: "Widgets/GamepadSetup", component: GamepadSetup };
export default meta;

type Story = StoryObj<typeof GamepadSetup>;

export const Waiting: Story = {};

export const HalfWay: Story = {
  render: () => {
    onSettled(() => {
      const pad = plugInGamepad("Arcade stick", { mapping: "" });
      const frame = requestAnimationFrame(() => void pad.press(0, 4, 5, 6, 7, 2, 1, 9));
      return () => {
        cancelAnimationFrame(frame);
        pad.unplug();
      };
    });
    return <GamepadSetup />;
  },
};
