import * as today from "../../net/index.ts";

/** The same exports as they were released. */
declare const released: typeof today;

interface PeerJsConnection {
  on(event: "open" | "data", listener: (data: string) => void): void;
  send(data: string): void;
  close(): void;
}

/** From peerjs.min.js, which the page loads as it is published. */
declare class Peer {
  constructor(options: object);
  on(event: "open", listener: (id: string) => void): void;
  on(event: "connection", listener: (connection: PeerJsConnection) => void): void;
  connect(id: string, options: object): PeerJsConnection;
}

export type Paddock = "today" | "today, no relay" | "released" | "released, no relay";
export type Contender = Paddock | "PeerJS";

/** Milliseconds from the click to the first message at each end. */
export interface Timing {
  atGuest: number;
  atHost: number;
}

// Both browsers run on one machine, and so on one clock.
const now = () => Date.now();

const directories = new Map<Paddock, today.Directory>();
let peer: Peer;

/** Every library is connected to its server before the click, as it is in a menu. */
export async function connect(name: Paddock, url: string): Promise<void> {
  const { connectDirectory } = name.startsWith("released") ? released : today;
  directories.set(
    name,
    await connectDirectory({ url, game: name, version: "1", device: `${Math.random()}` }),
  );
}

/** Returns PeerJS's id. Whoever connects to it is greeted, and their greeting is answered with the time that it came. */
export function connectPeerJs(port: number): Promise<string> {
  // Without this PeerJS would ask public STUN and TURN servers.
  peer = new Peer({ host: location.hostname, port, secure: false, config: { iceServers: [] } });
  peer.on("connection", (connection) => {
    connection.on("open", () => connection.send("0"));
    connection.on("data", () => connection.send(String(now())));
  });
  return new Promise((resolve) => peer.on("open", resolve));
}

/** Greets each guest as early as it can, and answers the guest's greeting with the time that it came. */
export async function host(name: Paddock): Promise<string> {
  const session = await directories.get(name)!.host({ name: "Bench" });
  session.watch("joined", ({ id }) => session.emit("hello", 0, { to: id }));
  session.on("hello", (_zero, { id }) => session.emit("hello", now(), { to: id }));
  return session.lobby.id;
}

export async function join(contender: Contender, id: string): Promise<Timing> {
  const clickedAt = now();
  let atGuest: number | undefined;
  let hear!: (hostTime: number) => void;
  const atHost = new Promise<number>((resolve) => {
    hear = (hostTime) => {
      atGuest ??= now() - clickedAt;
      if (hostTime) resolve(hostTime - clickedAt);
    };
  });

  let leave: () => unknown;
  if (contender === "PeerJS") {
    // "raw" is the one of its serializations that does no work.
    const connection = peer.connect(id, { reliable: true, serialization: "raw" });
    connection.on("open", () => connection.send("0"));
    connection.on("data", (text) => hear(Number(text)));
    leave = () => connection.close();
  } else {
    const session = await directories.get(contender)!.join(id);
    session.on("hello", hear);
    session.emit("hello", 0, { to: session.host.id });
    leave = () => session.leave();
  }
  const timing = { atHost: await atHost, atGuest: atGuest! };
  await leave();
  return timing;
}
