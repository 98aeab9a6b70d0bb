import type { Engine } from "../engine/engine-types.ts";
import { ENGINE } from "../engine/engine.ts";

export function findEngine(within: ParentNode, caller: string): Engine {
  const engine = within.querySelector<HTMLElement & { [ENGINE]?: Engine }>(".paddock")?.[ENGINE];
  if (!engine) throw new Error(`${caller} found no <Paddock> on the page: render one first`);
  return engine;
}
