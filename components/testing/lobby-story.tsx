import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, For, onCleanup, Show, untrack } from "solid-js";
import type { Untyped } from "../../src/online/net-types.ts";
import type { LinkConditions } from "../../src/testing/lobby/index.ts";
import { ConditionSliders } from "./condition-sliders.tsx";
import { checkMachineCount, conditionsOf, Lobby, MAX_MACHINES } from "./lobby.ts";
import { MachineTile, PhoneTile, type StoryControls } from "./story-tiles.tsx";
import type { TestLobbyOptions } from "./types.ts";
import "./lobby-story.css";

/**
 * Shows the machines of a simulated lobby side by side, in real time, with controls for the machines and
 * the network. It needs no server, and brings its own Paddocks: do not put it inside one.
 *
 * @example
 * export const Race = { render: () => <LobbyStory machines={3} room={RaceScreen} /> };
 */
export function LobbyStory<E = Untyped, S = Untyped, P = Untyped>(
  props: TestLobbyOptions<E, S, P>,
): JSX.Element {
  const lobby = untrack(() => new Lobby(props as TestLobbyOptions, "real"));
  const [failure, setFailure] = createSignal("");
  const [revision, setRevision] = createSignal(0);
  const [conditions, setConditions] = createSignal<LinkConditions>(() => conditionsOf(props));
  let isShown = true;
  onCleanup(() => {
    isShown = false;
    lobby.dispose();
  });

  const controls: StoryControls = {
    lobby,
    // Machines draw into roots of their own, which cannot be made in the middle of an update.
    run: (action) =>
      void Promise.resolve()
        .then(() => isShown && (setFailure(""), action()))
        .catch((error: Error) => isShown && setFailure(error.message)),
    isCut: (a, b) => (revision(), lobby.world.hasCut(a, b)),
    setCut(a, b, isCut) {
      lobby.world.setCut(a, b, isCut);
      setRevision((count) => count + 1);
    },
  };

  createEffect(conditions, lobby.setConditions);
  createEffect(
    createMemo(() => checkMachineCount(props.machines ?? 2)),
    (count) =>
      controls.run(() =>
        Promise.all(Array.from({ length: count - lobby.machines.length }, lobby.addMachine)),
      ),
  );

  const phones = createMemo(() => lobby.machines.flatMap((machine) => machine.phones));
  const tiles = () => lobby.machines.length + phones().length;
  return (
    <div class="pd-lobby-story" data-widget="lobby-story" lang="en" dir="ltr">
      <section class="pd-story-bar" aria-label="Simulated network">
        <button
          type="button"
          disabled={lobby.machines.length >= MAX_MACHINES}
          onClick={() => controls.run(lobby.addMachine)}
        >
          Add a machine
        </button>
        <button type="button" onClick={() => controls.run(lobby.killHost)}>
          Kill the host
        </button>
        <ConditionSliders
          value={conditions()}
          onChange={(change) => setConditions((old) => ({ ...old, ...change }))}
        />
        <Show when={failure()}>
          <p role="alert">{failure()}</p>
        </Show>
      </section>
      <div class="pd-story-tiles" style={{ "--columns": tiles() > 4 ? 3 : Math.min(2, tiles()) }}>
        <For each={lobby.machines}>{(machine) => <MachineTile machine={machine} controls={controls} />}</For>
        <For each={phones()}>{(phone) => <PhoneTile phone={phone} controls={controls} />}</For>
      </div>
    </div>
  );
}
