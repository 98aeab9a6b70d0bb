import {
  BottomBar,
  Box,
  Button,
  Checkbox,
  Column,
  FreeLayout,
  Header,
  Label,
  RoundedBox,
  Row,
  Screen,
  Spacer,
  Spinner,
  TopBar,
  type PanelProps,
} from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const lengths = { control: "select", options: [0, 8, "0.5f", "1f", "2f"] } as const;

export default {
  title: "Layout/Containers",
  args: { gap: "0.5f", padding: "0.5f" },
  argTypes: { gap: lengths, padding: lengths },
} satisfies Meta<PanelProps>;

type Story = StoryObj<PanelProps>;

export const RowsAndColumns: Story = {
  render: (args) => (
    <Screen title="Rows and columns">
      <Row {...args} proportion={1}>
        <Column gap={args.gap} proportion={1}>
          <Button width="100%">Race</Button>
          <Button width="100%">Garage</Button>
          <Spacer />
          <Button width="100%">Quit</Button>
        </Column>
        <Box proportion={3}>
          <Label>Three times as wide as the column. A spacer holds Quit at the bottom.</Label>
        </Box>
      </Row>
    </Screen>
  ),
};

export const Boxes: Story = {
  args: { layout: "column" },
  argTypes: { layout: { control: "inline-radio", options: ["column", "row"] } },
  render: (args) => (
    <Screen title="Boxes">
      <Box {...args} width="70%" aria-label="Race">
        <Header size="small">Race</Header>
        <Spinner label="Laps" min={1} max={9} defaultValue={3} />
        <RoundedBox layout="row" width="fit" aria-label="Track">
          <Checkbox label="Reverse" />
          <Checkbox label="Night" />
        </RoundedBox>
      </Box>
    </Screen>
  ),
};

export const Bars: Story = {
  render: (args) => (
    <Screen padding={0}>
      <TopBar {...args}>
        <Header size="small">Garage</Header>
        <Spacer />
        <Label bright>1,250 coins</Label>
      </TopBar>
      <Spacer />
      <BottomBar {...args}>
        <Button>Back</Button>
        <Spacer />
        <Button primary>Buy</Button>
      </BottomBar>
    </Screen>
  ),
};

export const FreePlacement: Story = {
  render: (args) => (
    <Screen title="Free placement">
      <FreeLayout padding={args.padding} proportion={1}>
        <Button x={0} y={0}>
          x=0 y=0
        </Button>
        <Button align="center">align="center"</Button>
        <Button x="25%" y="3f">
          x="25%" y="3f"
        </Button>
        <Button x="-9f" y="-2f" width="9f" height="2f">
          x="-9f" y="-2f"
        </Button>
      </FreeLayout>
    </Screen>
  ),
};
