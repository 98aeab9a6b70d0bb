import { render } from "@solidjs/web";
import { Button, createOnline, Paddock, Screen, Spinner, useOnlineMenu, type Room } from "solid-paddock";

type RaceRoom = Room<object, { laps: number }>;

const Laps = (props: { room: RaceRoom }) => (
  <Spinner
    id="laps"
    label="Laps"
    disabled={!props.room.isHost()}
    value={props.room.state.laps}
    onChange={(laps) => props.room.session.setState({ laps })}
  />
);

const Race = (props: { room: RaceRoom }) => (
  <Screen id="race" title={`Racing ${props.room.state.laps} laps`}>
    <Button id="finish" disabled={!props.room.isHost()} onPress={() => props.room.finish()}>
      Finish
    </Button>
  </Screen>
);

function MainMenu() {
  const url = new URLSearchParams(location.search).get("server")!;
  const online = createOnline<object, { laps: number }>({
    url,
    game: "karts",
    version: "1",
    hosting: { state: { laps: 3 } },
  });
  const playOnline = useOnlineMenu({ online, game: Race, settings: Laps });
  return (
    <Screen id="main" title="Karts">
      <Button id="online" onPress={playOnline}>
        Online
      </Button>
    </Screen>
  );
}

render(() => <Paddock start={MainMenu} transition="none" />, document.body);
