import { ModelView, Row, Screen, type ModelViewProps } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { kartModel } from "./kart-model.ts";

type Args = ModelViewProps & { color: string };

const meta: Meta<Args> = {
  title: "Widgets/ModelView",
  args: { color: "#ff6b57", label: "A kart", speed: 40, angle: 30 },
  argTypes: {
    color: { control: "select", options: ["#ff6b57", "#ffc233", "#45d4ff", "#74e36b"] },
    speed: { control: { type: "range", min: -180, max: 180 } },
    angle: { control: { type: "range", min: 0, max: 360 } },
  },
  render: (args) => (
    <Screen title="ModelView">
      <ModelView id="kart" src={kartModel(args.color)} proportion={1} {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<Args>;

export const Kart: Story = {};
export const Four: Story = {
  render: (args) => (
    <Screen title="ModelView">
      {[
        [args.color, "#45d4ff"],
        ["#ffc233", "#74e36b"],
      ].map((colors) => (
        <Row proportion={1}>
          {colors.map((color) => (
            <ModelView src={kartModel(color)} proportion={1} {...args} />
          ))}
        </Row>
      ))}
    </Screen>
  ),
};
export const Broken: Story = { args: { src: "data:,nonsense", onError: () => {} } };
