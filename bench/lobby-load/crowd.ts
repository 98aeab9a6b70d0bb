import { once } from "node:events";
import { WebSocket } from "ws";
import type { Request, Results } from "../../net/lobby/protocol.ts";

/** The lobby protocol by hand: ten thousand whole clients would not fit in one process. */
export class Visitor {
  onPage: (() => void) | undefined;
  readonly #socket: WebSocket;
  readonly #waiting = new Map<number, (reply: { type: string; value: never }) => void>();
  #lastId = 0;

  private constructor(socket: WebSocket) {
    this.#socket = socket;
    socket.on("message", (data) => {
      const message = JSON.parse(String(data));
      if (message.type === "ping") socket.send('{"type":"pong"}');
      else if (message.type === "page") this.onPage?.();
      else this.#waiting.get(message.id)?.(message);
    });
  }

  static async connect(url: string): Promise<Visitor> {
    const socket = new WebSocket(url);
    await once(socket, "open");
    const visitor = new Visitor(socket);
    await visitor.ask({
      type: "hello",
      protocol: 1,
      game: "bench",
      version: "1",
      device: crypto.randomUUID(),
    });
    return visitor;
  }

  ask<R extends Request>(request: R): Promise<Results[R["type"]]> {
    const id = ++this.#lastId;
    this.#socket.send(JSON.stringify({ ...request, id }));
    return new Promise((resolve, reject) =>
      this.#waiting.set(id, (reply) => {
        this.#waiting.delete(id);
        if (reply.type === "result") resolve(reply.value);
        else reject(new Error(JSON.stringify(reply)));
      }),
    );
  }
}

const TRACKS = ["farm", "city", "cave", "coast"];

/** One lobby: its host, and three guests who also keep a live list open. */
async function gather(url: string, index: number) {
  const host = await Visitor.connect(url);
  const listing = {
    type: "host" as const,
    secret: crypto.randomUUID(),
    seed: crypto.randomUUID(),
    epoch: 0,
    members: [] as string[],
    lobby: {
      name: `Friday cup number ${index}`,
      players: 4,
      maxPlayers: 8,
      open: true,
      private: false,
      locked: false,
      data: { track: TRACKS[index % TRACKS.length]!, laps: 3 },
    },
  };
  const { id } = (await host.ask(listing)) as { id: string };
  const guests: Visitor[] = [];
  while (guests.length < 3) {
    const guest = await Visitor.connect(url);
    listing.members.push((await guest.ask({ type: "join", secret: crypto.randomUUID(), lobby: id })).address);
    await guest.ask({ type: "list", query: {}, watch: 1 });
    guests.push(guest);
  }
  await host.ask(listing);
  return { guests, rename: (name: string) => host.ask({ ...listing, lobby: { ...listing.lobby, name } }) };
}

export async function gatherCrowd(
  url: string,
  lobbies: number,
): Promise<Awaited<ReturnType<typeof gather>>[]> {
  const crowd = [];
  while (crowd.length < lobbies) {
    const start: number = crowd.length;
    crowd.push(...(await Promise.all(Array.from({ length: 50 }, (_, index) => gather(url, start + index)))));
  }
  return crowd;
}
