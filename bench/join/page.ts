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
  path: string;
}

// Both browsers run on one machine, and so on one clock.
const now = () => Date.now();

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

export function join(contender: Contender, id: string): Promise<Timing> {
  const clickedAt = now();
  return new Promise((resolve, reject) => {
    let atGuest: number | undefined;
    const hear = (hostTime: number, path: string, leave: () => unknown) => {
      atGuest ??= now() - clickedAt;
      if (hostTime)
        void Promise.resolve(leave()).then(() =>
          resolve({ atGuest: atGuest!, atHost: hostTime - clickedAt, path }),
        );
    };
    if (contender === "peer") {
      const connection = peer.connect(id, { reliable: true });
      connection.on("open", () => connection.send(0));
      connection.on("data", (time) => hear(time, "direct", () => connection.close()));
    } else {
      directory.join(id).then((session) => {
        session.on("hello", (time) => hear(time, session.path, session.leave));
        session.emit("hello", 0, { to: session.host.id });
      }, reject);
    }
  });
}
