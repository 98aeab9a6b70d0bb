export { SESSION_PROTOCOL } from "./core/wire/frames.ts";
