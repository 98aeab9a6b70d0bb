import { measure } from "./measure.ts";

void measure().then(postMessage, (error) => postMessage(String(error)));
