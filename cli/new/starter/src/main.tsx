import { render } from "@solidjs/web";
import { Paddock } from "solid-paddock";
import { MainMenu } from "./main-menu.tsx";

render(() => <Paddock start={MainMenu} />, document.body);
