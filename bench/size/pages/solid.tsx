// What Solid costs by itself.
import { render } from "@solidjs/web";
import { createSignal } from "solid-js";

const [laps, setLaps] = createSignal(3);
render(() => <button onClick={() => setLaps(laps() + 1)}>{laps()} laps</button>, document.body);
