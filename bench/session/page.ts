// Runs in each page.
import { connectDirectory, type Delivery, type HostingOptions, type Session } from "../../net/index.ts";
import { MESSAGE_SIZE, RATE } from "../latency/method.ts";
import { ticks } from "../latency/ticks.ts";
import * as bare from "./bare-channel.ts";
import { arrivals, noteArrival, trueTime } from "./stamps.ts";

export * as crowd from "./crowd.ts";
export { arrivals, bare, trueTime };

/** With its name and time, an event is about as large as a message of the bare channel. */
const PADDING = new Uint8Array(MESSAGE_SIZE - 25);

let session: Session;
let isStreaming = false;
export const notices: string[] = [];

const channels: RTCDataChannel[] = [];
const { createDataChannel } = RTCPeerConnection.prototype;
RTCPeerConnection.prototype.createDataChannel = function (...args) {
  const channel = createDataChannel.apply(this, args);
  if (channel.id === 0) channels.push(channel);
  return channel;
};

export const openChannels = (): number => channels.filter(({ readyState }) => readyState === "open").length;

const connect = () => connectDirectory({ game: "bench", version: "1" });

function listen(): void {
  session.on("event", ([sentAt]) => noteArrival("event", sentAt));
  session.watch("state", ({ setAt }) => noteArrival("state", setAt));
  session.watch("host-changed", () => notices.push("host-changed"));
  session.watch("left", () => notices.push("left"));
  session.watch("closed", () => notices.push("closed"));
}

export async function host(options: Partial<HostingOptions>): Promise<string> {
  session = await (await connect()).host({ name: "Bench", ...options });
  listen();
  return session.lobby.id;
}

export async function join(id: string): Promise<void> {
  session = await (await connect()).join(id);
  listen();
}

export const me = (): number => session.me.id;
export const sessionTime = (): [session: number, truth: number] => [session.now(), trueTime()];

/** Returns when it began to. */
export function leave(): number {
  isStreaming = false;
  const at = trueTime();
  void session.leave();
  return at;
}

/** Gives the state about `size` bytes that do not compress. */
export function fillState(size: number): void {
  const piece = () => btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(768))));
  session.setState({ world: Array.from({ length: size / 1024 }, piece) });
}

export interface StreamOptions {
  /** Default: every other player. */
  to?: number;
  delivery?: Delivery;
  /** Also send on the bare channel. */
  withBare?: boolean;
  /** Whoever hosts also changes the state. */
  withState?: boolean;
}

/** Sends 60 events a second, until `stopStream`. */
export function startStream({ to, delivery, withBare, withState }: StreamOptions): void {
  const options = { delivery, ...(to === undefined ? { except: session.me.id } : { to }) };
  const emit = () => session.emit("event", [trueTime(), PADDING], options);
  const changeState = () => withState && session.isHost && session.setState({ setAt: trueTime() });
  session.watch("host-changed", changeState);
  isStreaming = true;
  // Each contender has a timer of its own, half a tick apart, so that neither waits for the other.
  void ticks(
    Infinity,
    RATE,
    () => isStreaming && session.status !== "closed" && (emit(), changeState(), true),
  );
  if (withBare) setTimeout(() => ticks(Infinity, RATE, () => isStreaming && (bare.send(), true)), 500 / RATE);
}

export const stopStream = (): void => void (isStreaming = false);

/** From now on, all that tells this page the date is wrong by `offset`. */
export function setDateWrong(offset: number): void {
  const TrueDate = Date;
  globalThis.Date = class extends TrueDate {
    constructor(time: number | string | Date = TrueDate.now() + offset) {
      super(time);
    }
    static override now = () => TrueDate.now() + offset;
  } as DateConstructor;
  Object.defineProperty(performance, "timeOrigin", { value: performance.timeOrigin + offset });
}
