import { onCleanup } from "solid-js";
import {
  createOnline,
  createRoom,
  type ChatCommand,
  type Online,
  type OnlineOptions,
  type Room,
} from "solid-paddock";
import { connectTabs, type Directory, type HostingOptions, type JoiningOptions } from "solid-paddock/net";

const lapsCommand: ChatCommand = {
  grammar: "<laps> ::= '/laps' <#count>",
  help: "Sets the number of laps",
  hostOnly: true,
  run(args, room) {
    const laps = args.number("count");
    if (!Number.isInteger(laps) || laps < 1 || laps > 9) throw new Error("A race has 1 to 9 laps.");
    room.session.setState({ laps });
  },
};

const nicknames = [
  "Turbo Snail",
  "Drift Queen",
  "Pit Stop",
  "Nitro Newt",
  "Hairpin",
  "Slipstream",
  "Banana Peel",
];
const lobbyNames = ["Friday cup", "Beginners welcome", "Time trial club", "No items, no mercy", "Night owls"];
const tracks = ["Harbour Loop", "Dune Dash", "Frost Pass"];
const smallTalk = [
  "Hello! Three laps again?",
  "Go easy on me, I am on a phone",
  "Last one to the bridge buys the tyres",
];

export interface Sample {
  online: Online;
  /** Hosts lobbies of every kind. The password of the locked ones is "pit". */
  openLobbies(count: number): Promise<Room[]>;
  /** Fills a room with guests who say hello; every other one is ready. */
  invite(room: Room, count: number, joining?: JoiningOptions): Promise<Room[]>;
}

/** A game of its own with no server, whose other players live in this page. */
export function createSample(options: Partial<OnlineOptions> = {}): Sample {
  const game = { game: `story-${Math.random().toString(36).slice(2)}`, version: "1" };
  const directories: Promise<Directory>[] = [];
  onCleanup(() => directories.forEach(async (directory) => (await directory).close()));

  function connect(index: number): Promise<Directory> {
    const playerName = nicknames[index % nicknames.length];
    directories.push(connectTabs({ ...game, playerName, device: `sample-${directories.length}` }));
    return directories.at(-1)!;
  }

  const settings = (index: number): HostingOptions => ({
    name: lobbyNames[index] ?? `Open race ${index + 1}`,
    maxPlayers: [8, 4, 6, 8, 2][index % 5],
    password: index % 5 === 2 ? "pit" : "",
    open: index % 5 !== 3,
    data: { track: tracks[index % tracks.length]! },
    state: { laps: 3 },
  });

  const online = createOnline({
    ...game,
    connect: connectTabs,
    commands: [lapsCommand],
    hosting: { state: { laps: 3 } },
    ...options,
  });

  return {
    online,
    async openLobbies(count) {
      const hosts = await connect(0);
      return Promise.all(
        Array.from({ length: count }, async (_, index) => createRoom(await hosts.host(settings(index)))),
      );
    },
    async invite(room, count, joining) {
      const guests: Room[] = [];
      for (let index = 1; index <= count && room.status() !== "closed"; index++) {
        const guest = createRoom(
          await (await connect(directories.length + 1)).joinByCode(room.lobby().code, joining),
        );
        guest.setReady(index % 2 === 1);
        guest.chat.send(smallTalk[index - 1] ?? "Hi");
        guests.push(guest);
      }
      return guests;
    },
  };
}

/** Runs `work` once the story is drawn. Closing the story cuts its players off, which is no fault. */
export function whileShown(work: () => Promise<unknown>): void {
  let isShown = true;
  onCleanup(() => (isShown = false));
  Promise.resolve()
    .then(() => isShown && work())
    .catch((error) => isShown && console.error(error));
}
