// eslint-disable-next-line @typescript-eslint/ban-ts-comment
// @ts-ignore It is installed only when the benchmark runs.
import { joinRoom } from "trystero";
import { code, finish, game, isHost, relay } from "./address.ts";

/** As ours.ts. */
async function run(): Promise<string | number> {
  // Without these Trystero would ask public relays and STUN servers.
  const config = { appId: game, relayConfig: { urls: [relay] }, rtcConfig: { iceServers: [] } };
  const roomId = isHost ? crypto.randomUUID() : code;
  const room = joinRoom(config, roomId);
  const hello = room.makeAction("hello");
  if (isHost) {
    room.onPeerJoin = (target: string) => hello.send(0, { target });
    return roomId;
  }
  const heardAt = await new Promise<number>(
    (resolve) => (hello.onMessage = () => resolve(performance.now())),
  );
  await room.leave();
  return heardAt;
}

finish(run());
