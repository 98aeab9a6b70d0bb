export { ProfilerOverlay, type ProfilerOverlayProps } from "./profiler-overlay/profiler-overlay.tsx";
export type { NetworkInspectorProps } from "./network-inspector/inspector-props.ts";
export { NetworkInspector } from "./network-inspector/network-inspector.tsx";
