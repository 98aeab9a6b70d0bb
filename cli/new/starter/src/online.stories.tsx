import type { JSX } from "@solidjs/web";
import { LobbyStory } from "solid-paddock/testing";
import { MainMenu } from "./main-menu.tsx";
import { OnlineRace } from "./online-race.tsx";

export default { title: "Online", parameters: { layout: "fullscreen" } };

export const WholeGame = { render: (): JSX.Element => <LobbyStory machines={2} start={MainMenu} /> };

export const Race = {
  render: (): JSX.Element => (
    <LobbyStory machines={3} room={OnlineRace} online={{ hosting: { state: { steps: {} } } }} />
  ),
};
