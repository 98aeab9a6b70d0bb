import { createContext, getOwner, useContext } from "solid-js";

/** Given to a game that runs in a test's or a story's lobby, so that it needs no change to run there. */
export interface SimulatedMachine {
  /** Replace the game's own: `connect`, `clock`, `device`, `storage` and so on. */
  readonly options: object;
  /** Tells the test or the story what the game has made. */
  adopt(kind: "online" | "phones", made: object, options: object): void;
}

export const SimulatedMachineContext = createContext<SimulatedMachine | null>(null);

/** Calls `create` with the game's options, or on a simulated machine with that machine's in their place. */
export function onThisMachine<Options extends object, Made extends object>(
  kind: "online" | "phones",
  options: Options,
  create: (options: Options) => Made,
): Made {
  const machine = getOwner() && useContext(SimulatedMachineContext);
  if (!machine) return create(options);
  const made = create({ ...options, ...machine.options });
  machine.adopt(kind, made, options);
  return made;
}
