import { connectProfiler } from "../../../src/profiler/worker-markers.ts";

onmessage = ({ data }: MessageEvent<{ port: MessagePort; steps: number }>) => {
  const markers = connectProfiler(data.port);
  markers.begin("simulate");
  for (let step = 0; step < data.steps; step++) {
    markers.begin("step");
    markers.end();
  }
  markers.end();
  postMessage("done");
};
