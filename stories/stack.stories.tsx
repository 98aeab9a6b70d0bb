import type { JSX } from "@solidjs/web";
import { onSettled } from "solid-js";
import {
  Button,
  Dialog,
  Label,
  PressAKey,
  Screen,
  Spinner,
  useAction,
  useIdle,
  useStack,
  type DialogProps,
  type MessageKind,
  type Stack,
} from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

interface Args {
  text: string;
  kind: MessageKind;
}

const meta: Meta<Args> = {
  title: "Stack",
  args: { text: "Start the race?", kind: "achievement" },
  argTypes: {
    kind: { control: "select", options: ["generic", "friend", "achievement", "error", "progress"] },
  },
};
export default meta;

type Story = StoryObj<Args>;

function Broken(): JSX.Element {
  throw new Error("The track “Harbour” could not be found");
}

function Race(): JSX.Element {
  const stack = useStack();
  const pause = async (): Promise<unknown> => (await stack.confirm("Leave the race?")) && stack.leaveGame();
  useAction("back", pause);
  return (
    <Screen title="Racing">
      <Label>The state is “{stack.state()}”. Press Esc to pause.</Label>
    </Screen>
  );
}

function Level(props: { depth: number }): JSX.Element {
  const stack = useStack();
  return (
    <Screen title={`Screen ${props.depth}`}>
      <Spinner id="kept" label="Kept while covered" />
      <Button id="push" width="13.5f" onPress={() => stack.push(Level, { depth: props.depth + 1 })}>
        Push
      </Button>
      <Button id="replace" width="13.5f" onPress={() => stack.replace(Level, { depth: props.depth })}>
        Replace
      </Button>
      <Button id="reset" width="13.5f" onPress={() => stack.reset(Level, { depth: 1 })}>
        Reset
      </Button>
      <Button id="game" width="13.5f" onPress={() => stack.enterGame(Race)}>
        Enter a game
      </Button>
      <Button id="throw" width="13.5f" onPress={() => stack.push(Broken)}>
        Push a screen that throws
      </Button>
    </Screen>
  );
}

export const Screens: Story = { render: () => <Level depth={1} /> };

/** A story that opens something at once, and again from its button. */
const opening = (open: (stack: Stack, args: Args) => unknown): Story => ({
  render(args) {
    const stack = useStack();
    onSettled(() => void open(stack, args));
    return (
      <Screen title="Stack">
        <Button id="open" onPress={() => open(stack, args)}>
          Open again
        </Button>
      </Screen>
    );
  },
});

function PitStop(props: DialogProps<string>): JSX.Element {
  const stack = useStack();
  return (
    <Dialog title="Pit stop" text="Which tyres?">
      <Button id="soft" onPress={() => props.close("soft")}>
        Soft
      </Button>
      <Button id="hard" onPress={() => props.close("hard")}>
        Hard
      </Button>
      <Button id="help" onPress={() => stack.alert("Soft tyres grip better and wear sooner.")}>
        Help
      </Button>
    </Dialog>
  );
}

export const Confirm = opening((stack, args) => stack.confirm(args.text, { title: "Harbour, 3 laps" }));
export const Alert = opening((stack) => stack.alert("Your lap was saved."));
export const Prompt = opening((stack) => stack.prompt("Name your team", { maxLength: 16 }));
export const NestedDialogs = opening((stack) => stack.dialog(PitStop));
export const DialogQueue = opening((stack) => [stack.queueDialog(PitStop), stack.queueDialog(PitStop)]);
export const PressAKeyDialog = opening((stack) =>
  stack.dialog(PressAKey, { set: "keyboard", title: "Boost" }),
);
export const Message = opening((stack, { kind }) =>
  stack.message("New lap record", { kind, progress: kind === "progress" ? 0.6 : undefined }),
);

export const Idle: Story = {
  render() {
    const isIdle = useIdle(3000);
    return (
      <Screen title="Idle">
        <Label bright={isIdle()}>{isIdle() ? "Demo mode: press anything" : "Wait three seconds"}</Label>
      </Screen>
    );
  },
};
