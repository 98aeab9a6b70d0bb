export { ProfilerOverlay, type ProfilerOverlayProps } from "./profiler-overlay.tsx";
