// index.html?widget=NAME runs the example of docs/widgets/NAME.md. `&skin=light` or `high-contrast` changes the skin.
import { render } from "@solidjs/web";
import { createSignal, Show, type Component } from "solid-js";
import { highContrastSkin, lightSkin, Paddock, type Skin } from "solid-paddock";
import examples from "virtual:widget-examples";
import "./examples.css";

// Without the default skin's gradient, a picture is a fifth of the size.
const flatSkin: Skin = { name: "flat", variables: { "--pd-background": "#141f3a" } };

function Example(props: { screen: Component; skin: Skin }) {
  // Inside a page of the manual, the example must not take the reader's keys until they ask for it.
  const [isStarted, setStarted] = createSignal(window.parent === window);
  return (
    <main>
      <Show when={isStarted()} fallback={<Preview {...props} onStart={() => setStarted(true)} />}>
        <Paddock start={props.screen} skin={props.skin} transition="none" />
      </Show>
    </main>
  );
}

function Preview(props: { screen: Component; skin: Skin; onStart: () => void }) {
  return (
    <>
      <div inert>
        <Paddock start={props.screen} skin={props.skin} transition="none" />
      </div>
      <button type="button" class="start" onClick={() => props.onStart()}>
        <span>Try it</span>
      </button>
    </>
  );
}

async function show(query: URLSearchParams): Promise<void> {
  const name = query.get("widget") ?? "";
  if (!Object.hasOwn(examples, name)) {
    document.body.textContent = `Add ?widget= and one of: ${Object.keys(examples).join(", ")}`;
    return;
  }
  const { default: screen } = await examples[name]!();
  const skin = [lightSkin, highContrastSkin].find((each) => each.name === query.get("skin")) ?? flatSkin;
  render(() => <Example screen={screen} skin={skin} />, document.body);
}

void show(new URLSearchParams(location.search));
