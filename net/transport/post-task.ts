import { Fifo } from "../enet/fifo.ts";

const waiting = new Fifo<() => void>();
let channel: MessageChannel | undefined;

/** Runs `task` in a task of its own. Unlike `setTimeout(task)`, it has no minimum delay, even in a hidden tab. */
export function postTask(task: () => void): void {
  // In Node, an open MessageChannel would keep the process alive.
  const { setImmediate } = globalThis as { setImmediate?: (task: () => void) => unknown };
  if (setImmediate) return void setImmediate(task);
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => waiting.shift()?.();
  }
  waiting.push(task);
  channel.port2.postMessage(0);
}
