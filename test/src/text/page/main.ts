import { pageImage } from "../pixel-font.ts";
import { measure } from "./measure.ts";

const inWorker = () =>
  new Promise((resolve) => {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
  });

const pageBytes = async (top: string, bottom: string) => {
  const image = await pageImage((row) => (row < 3 ? top : bottom));
  return [...new Uint8Array(await image.arrayBuffer())];
};

Object.assign(window, { inPage: measure, inWorker, pageBytes });
