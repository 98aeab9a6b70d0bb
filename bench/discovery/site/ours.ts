import { connectNostr } from "../../../net/index.ts";
import { code, finish, game, isHost, relay } from "./address.ts";

/** A host gives its code. A guest gives the time of the first message, from the start of navigation. */
async function run(): Promise<string | number> {
  const lobbies = await connectNostr({ relays: [relay], game, version: "1" });
  if (isHost) {
    const session = await lobbies.host({ name: "Bench" });
    session.watch("joined", ({ id }) => session.emit("hello", 0, { to: id }));
    return session.lobby.code;
  }
  const session = await lobbies.joinByCode(code);
  const heardAt = await new Promise<number>((resolve) =>
    session.on("hello", () => resolve(performance.now())),
  );
  await lobbies.close();
  return heardAt;
}

finish(run());
