import { render } from "@solidjs/web";
import { createSignal, Show } from "solid-js";
import { createOnline, LobbyBrowser, Paddock, Screen, type Online } from "../../../index.ts";
import { connectNostr } from "../../../net/index.ts";
import { finish, game, relay } from "./address.ts";

const [isAsked, setAsked] = createSignal(false);
const started = Promise.withResolvers<Online>();

function Start() {
  const online = createOnline({
    game,
    version: "1",
    connect: (options) => connectNostr({ ...options, relays: [relay] }),
  });
  started.resolve(online);
  return (
    <Show when={isAsked()} fallback={<Screen />}>
      <LobbyBrowser online={online} onEntered={() => {}} />
    </Show>
  );
}

const nextPaint = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** The time from opening the lobby browser, already connected, until it is painted with `count` lobbies. */
async function timeList(count: number): Promise<number> {
  const directory = await (await started.promise).connect();
  await new Promise((resolve) => setTimeout(resolve, 500));
  const askedAt = performance.now();
  setAsked(true);
  await new Promise<void>((resolve) => directory.watchList({}, ({ total }) => total >= count && resolve()));
  do await nextPaint();
  while (!document.querySelector(".pd-browser-lobby"));
  return performance.now() - askedAt;
}

render(() => <Paddock start={Start} transition="none" />, document.body);
finish(timeList(Number(new URLSearchParams(location.search).get("count"))));
