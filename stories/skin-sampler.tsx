import type { JSX } from "@solidjs/web";
import {
  Box,
  Bubble,
  Button,
  Checkbox,
  Column,
  Gauge,
  IconButton,
  Label,
  List,
  ProgressBar,
  Ribbon,
  Row,
  Screen,
  Spinner,
  TextBox,
  useStack,
} from "solid-paddock";

const flag = (color: string): string =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path d="M4 14V2.5h9L11 5.5l2 3H4" fill="${color}" stroke="#778" stroke-linejoin="round"/></svg>`,
  )}`;

/** One screen with each kind of thing that a skin paints. */
export function SkinSampler(): JSX.Element {
  const stack = useStack();
  return (
    <Screen title="Race setup">
      <Ribbon id="page" label="Page" variant="tabs">
        <Button id="race">Race</Button>
        <Button id="karts">Karts</Button>
        <Button id="rules">Rules</Button>
      </Ribbon>
      <Box id="panel" width="100%" proportion={1}>
        <Row width="100%" proportion={1}>
          <Column proportion={1}>
            <Spinner id="laps" label="Laps" min={1} max={9} defaultValue={3} />
            <Gauge id="volume" label="Volume" min={0} max={10} defaultValue={7} />
            <TextBox id="name" label="Name" defaultValue="Player 1" />
            <Checkbox id="items" label="Items" width="13.5f" defaultValue />
            <Checkbox id="reverse" label="Reverse" width="13.5f" />
            <ProgressBar label="Download" value={60} />
          </Column>
          <Column proportion={1}>
            <Label bright>Difficulty</Label>
            <Ribbon id="difficulty" label="Difficulty">
              <IconButton id="novice" icon={flag("#3cb454")} text="Novice" />
              <IconButton id="expert" icon={flag("#e5484d")} text="Expert" />
            </Ribbon>
            <Bubble id="help">Experts race against faster karts.</Bubble>
            <List
              id="tracks"
              label="Tracks"
              items={["Harbour", "Old mine"]}
              columns={[{ id: "name", title: "Track", value: String }]}
              defaultValue="Harbour"
              keepSelection
              width="13.5f"
              proportion={1}
            />
          </Column>
        </Row>
      </Box>
      <Row style={{ "justify-content": "center" }}>
        <Button id="message" onPress={() => stack.message("First win!", { kind: "achievement" })}>
          Message
        </Button>
        <Button id="locked" disabled>
          Locked
        </Button>
        <Button
          id="start"
          primary
          autofocus
          tooltip="Opens a dialog"
          onPress={() => stack.confirm("Start the race?")}
        >
          Start
        </Button>
      </Row>
    </Screen>
  );
}
