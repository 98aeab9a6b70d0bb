// Fetched with the first model, so that a page pays nothing for a ModelView that it has not shown yet.
export { fetchModel, parseModel } from "./load-model.ts";
export { loadThree } from "./load-three.ts";
export { rendererOf } from "./model-renderer.ts";
