import type { JSX } from "@solidjs/web";
import { createEffect, createSignal, Show, untrack, type Component } from "solid-js";
import { useEngine } from "../../src/engine/context.ts";
import type { Online } from "../../src/online/online.ts";
import type { Room } from "../../src/online/room.ts";
import { Paddock } from "../shell/paddock.tsx";
import { Screen } from "../shell/screen.tsx";
import { useStack } from "../shell/use-stack.ts";
import { Button } from "../widgets/button/button.tsx";
import { Label } from "../widgets/label/label.tsx";
import type { TestLobbyOptions } from "./types.ts";

export interface MachinePageProps {
  options: TestLobbyOptions;
  storage: Pick<Storage, "getItem" | "setItem">;
  /** Undefined with `app`, which makes its own. */
  online: Online | undefined;
  seat(): Promise<void>;
  isJoining: boolean;
}

/** What lies under the game's screen, and shows when a player has left or was turned away. */
function Entrance(props: MachinePageProps & { room: Component<{ room: Room }> }): JSX.Element {
  const stack = useStack();
  const { layers } = useEngine("A simulated machine");
  const online = untrack(() => props.online!);
  const [failure, setFailure] = createSignal("");
  createEffect(online.room, (room) =>
    untrack(() => {
      if (!room) return;
      layers.set(layers.all().slice(0, 1));
      stack.push(props.room, { room });
    }),
  );
  const join = () =>
    props.seat().then(
      () => setFailure(""),
      (error: Error) => setFailure(error.message),
    );
  return (
    <Screen title={online.room() ? "In the lobby" : props.isJoining ? "Joining…" : "Not in the lobby"}>
      <Show when={failure()}>
        <Label>{failure()}</Label>
      </Show>
      <Button disabled={props.isJoining} onPress={() => void join()}>
        Join
      </Button>
    </Screen>
  );
}

/** What one machine of a simulated lobby draws. */
export function MachinePage(props: MachinePageProps): JSX.Element {
  const {
    app: App,
    paddock,
    start: Start,
    room = () => <Screen title="In the lobby" />,
  } = untrack(() => ({ ...props.options }));
  if (App) return <App />;
  const first = () => (Start ? <Start online={props.online!} /> : <Entrance {...props} room={room} />);
  return (
    <Paddock
      storage={props.storage}
      {...paddock}
      skin={props.options.paddock?.skin}
      language={props.options.paddock?.language}
      start={first}
    />
  );
}
