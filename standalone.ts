// Paddock and Solid in one module, for a page with no build step or with another version of Solid.
export { default as html } from "@solidjs/html";
export { render } from "@solidjs/web";
export {
  createComponent,
  createEffect,
  createMemo,
  createRoot,
  createSignal,
  createStore,
  flush,
  For,
  Match,
  onCleanup,
  onSettled,
  Show,
  Switch,
  untrack,
} from "solid-js";
export * from "./index.ts";
export * from "./net/index.ts";
