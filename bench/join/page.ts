import { connectDirectory, type Directory } from "../../net/index.ts";

interface PeerJsConnection {
  on(event: "open" | "data", listener: (data: number) => void): void;
  send(data: unknown): void;
  close(): void;
}

/** From peerjs.min.js, which the page loads as it is published. */
declare class Peer {
  constructor(options: object);
  on(event: "open", listener: (id: string) => void): void;
  on(event: "connection", listener: (connection: PeerJsConnection) => void): void;
  connect(id: string, options: object): PeerJsConnection;
}

export type Contender = "ours" | "peer";

/** Milliseconds from the click to the first message at each end. */
export interface Timing {
  atGuest: number;
  atHost: number;
  /** When the guest's data channel opened. Until then our messages go by the relay. */
  channelOpen: number;
}

// Both browsers run on one machine, and so on one clock.
const now = () => Date.now();

let onChannelOpen = () => {};
const { createDataChannel } = RTCPeerConnection.prototype;
RTCPeerConnection.prototype.createDataChannel = function (...args) {
  const channel = createDataChannel.apply(this, args);
  channel.addEventListener("open", () => onChannelOpen());
  return channel;
};

let directory: Directory;
let peer: Peer;

/** Both libraries are connected to their servers before the click, as they are in a menu. */
export async function connect(peerPort: number): Promise<string> {
  directory = await connectDirectory({ game: "bench", version: "1" });
  // Without this PeerJS would ask public STUN and TURN servers.
  peer = new Peer({ host: location.hostname, port: peerPort, secure: false, config: { iceServers: [] } });
  return new Promise((resolve) => peer.on("open", resolve));
}

/** Greets each guest as early as it can, and answers the guest's greeting with the time that it came. */
export async function host(): Promise<string> {
  const session = await directory.host({ name: "Bench" });
  session.watch("joined", ({ id }) => session.emit("hello", 0, { to: id }));
  session.on("hello", (_zero, { id }) => session.emit("hello", now(), { to: id }));
  peer.on("connection", (connection) => {
    connection.on("open", () => connection.send(0));
    connection.on("data", () => connection.send(now()));
  });
  return session.lobby.id;
}

export async function join(contender: Contender, id: string): Promise<Timing> {
  const clickedAt = now();
  const channelOpen = new Promise<number>((resolve) => {
    onChannelOpen = () => resolve(now() - clickedAt);
    setTimeout(() => resolve(Infinity), 5000);
  });
  let atGuest: number | undefined;
  let hear!: (hostTime: number) => void;
  const atHost = new Promise<number>((resolve) => {
    hear = (hostTime) => {
      atGuest ??= now() - clickedAt;
      if (hostTime) resolve(hostTime - clickedAt);
    };
  });

  let leave: () => unknown;
  if (contender === "peer") {
    const connection = peer.connect(id, { reliable: true });
    connection.on("open", () => connection.send(0));
    connection.on("data", hear);
    leave = () => connection.close();
  } else {
    const session = await directory.join(id);
    session.on("hello", hear);
    session.emit("hello", 0, { to: session.host.id });
    leave = session.leave;
  }
  const timing = { atHost: await atHost, atGuest: atGuest!, channelOpen: await channelOpen };
  await leave();
  return timing;
}
