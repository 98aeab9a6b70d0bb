import { createContext, useContext } from "solid-js";
import type { Layer } from "../stack/layer.ts";
import type { Engine } from "./engine-types.ts";

export const EngineContext = createContext<Engine | null>(null);
export const LayerContext = createContext<Layer>();

export function useEngine(caller: string): Engine {
  const engine = useContext(EngineContext);
  if (!engine) throw new Error(`${caller} needs a <Paddock> above it`);
  return engine;
}

export const useLayer = (): Layer => useContext(LayerContext);
