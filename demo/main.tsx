import { render } from "@solidjs/web";
import { App } from "./app.tsx";

render(() => <App />, document.body);
