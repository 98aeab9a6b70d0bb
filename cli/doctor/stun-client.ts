import { createSocket } from "node:dgram";
import { lookup } from "node:dns/promises";
import { EventEmitter } from "node:events";
import { connect, isIP } from "node:net";
import { connect as connectTls } from "node:tls";
import { decodeAnswer, HEADER_BYTES, type StunAnswer } from "./stun-message.ts";

const TIMEOUT = 4000;
const RESEND_INTERVAL = 500;

export interface StunTarget {
  host: string;
  port: number;
  transport: "udp" | "tcp" | "tls";
}

export interface StunClient {
  /** Rejects if the server is silent, or the connection fails. */
  ask(request: Buffer): Promise<StunAnswer>;
  close(): void;
}

interface Wire {
  send(bytes: Buffer): void;
  close(): void;
}

async function openUdp({ host, port }: StunTarget, events: EventEmitter): Promise<Wire> {
  const addresses = await lookup(host, { all: true });
  const { address, family } = addresses.find((found) => found.family === 4) ?? addresses[0]!;
  const socket = createSocket(family === 6 ? "udp6" : "udp4", (bytes) => events.emit("message", bytes));
  socket.on("error", (error) => events.emit("failure", error));
  return { send: (bytes) => socket.send(bytes, port, address), close: () => socket.close() };
}

function openStream({ host, port, transport }: StunTarget, events: EventEmitter): Wire {
  const socket =
    transport === "tls"
      ? connectTls({ host, port, servername: isIP(host) ? undefined : host })
      : connect(port, host);
  let unread = Buffer.alloc(0);
  socket.on("data", (chunk: Buffer) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= HEADER_BYTES && unread.length >= HEADER_BYTES + unread.readUInt16BE(2)) {
      const length = HEADER_BYTES + unread.readUInt16BE(2);
      events.emit("message", unread.subarray(0, length));
      unread = unread.subarray(length);
    }
  });
  socket.on("error", (error) => events.emit("failure", error));
  socket.on("end", () => events.emit("failure", new Error("it closed the connection")));
  return { send: (bytes) => socket.write(bytes), close: () => socket.destroy() };
}

/** Asks one STUN or TURN server one thing at a time. */
export async function openStunClient(target: StunTarget): Promise<StunClient> {
  const events = new EventEmitter();
  const wire = target.transport === "udp" ? await openUdp(target, events) : openStream(target, events);
  return {
    close: wire.close,
    async ask(request) {
      const resending = setInterval(() => target.transport === "udp" && wire.send(request), RESEND_INTERVAL);
      const timer = setTimeout(
        () => events.emit("failure", new Error(`no answer in ${TIMEOUT / 1000} s`)),
        TIMEOUT,
      );
      try {
        return await new Promise((resolve, reject) => {
          events.on("failure", reject).on("message", (bytes: Buffer) => {
            const answer = decodeAnswer(bytes, request);
            if (answer) resolve(answer);
          });
          wire.send(request);
        });
      } finally {
        clearInterval(resending);
        clearTimeout(timer);
        events.removeAllListeners();
      }
    },
  };
}
