import { render } from "@solidjs/web";
import { runWithOwner } from "solid-js";
import { Page, type GameOptions, type World } from "../../src/testing/lobby/index.ts";
import { PhoneController } from "../online/phone-controller/phone-controller.tsx";
import { Paddock } from "../shell/paddock.tsx";
import { makeContainer, memoryStorage } from "./machine-parts.ts";
import type { TestLobbyOptions, TestPhone } from "./types.ts";

export interface SimulatedPhone extends TestPhone {
  dispose(): void;
}

/** The ready-made controller page, on a phone that is held sideways. */
export function openPhone(
  world: World,
  name: string,
  { game, version, code }: GameOptions & { code: string },
  paddock: TestLobbyOptions["paddock"],
): SimulatedPhone {
  const container = makeContainer(844, 390);
  const page = new Page(world, name, 1);
  const storage = memoryStorage();
  const start = () => (
    <PhoneController {...page.options} game={game} version={version} code={code} storage={storage} />
  );
  const view = () => (
    <Paddock skin={paddock?.skin} language={paddock?.language} storage={storage} start={start} />
  );
  const unmount = runWithOwner(null, () => render(view, container));
  return {
    name,
    container,
    dispose() {
      page.kill();
      unmount();
      container.remove();
    },
  };
}
