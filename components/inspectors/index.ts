export { ProfilerOverlay, type ProfilerOverlayProps } from "./profiler-overlay/profiler-overlay.tsx";
