export { ModelView, type ModelViewProps } from "./model-view.tsx";
