import { render } from "@solidjs/web";
import { createSignal } from "solid-js";
import {
  Button,
  Checkbox,
  ComboBox,
  IconButton,
  Label,
  List,
  Paddock,
  RibbonGrid,
  Row,
  Screen,
  Spinner,
  useStack,
} from "solid-paddock";
import { plugInGamepad } from "solid-paddock/testing";

const LONG = "Rennen mit allen Fahrern auf allen Strecken starten";
const icon = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="512" height="512"><circle cx="256" cy="256" r="256" fill="teal"/></svg>',
)}`;
const items = (name: string) =>
  Array.from({ length: 100_000 }, (_, at) => ({ id: `${name}${at}`, text: `${name} ${at}`, icon }));
const [tracks, karts] = [items("track"), items("kart")];

function Menu() {
  const stack = useStack();
  const [title, setTitle] = createSignal("Widgets");
  const ask = async () => setTitle(`Hello, ${await stack.prompt("Name?")}`);
  return (
    <Screen title={title()}>
      <Row>
        <Button id="ask" width="7f" onPress={ask}>
          {LONG}
        </Button>
        <Checkbox id="music" width="7f" label={LONG} />
        <IconButton id="picture" icon={icon} text="Kart" />
        <Label id="label" width="7f">
          {LONG}
        </Label>
        <Spinner id="laps" label={LONG} labels={[LONG, "Two"]} />
      </Row>
      <ComboBox id="weather" options={["Sun", "Rain", "Fog"]} />
      <List id="tracks" items={tracks} proportion={1} />
      <RibbonGrid id="karts" items={karts} proportion={1} />
    </Screen>
  );
}

render(() => <Paddock start={Menu} transition="none" />, document.body);
Object.assign(window, { plugInGamepad });
