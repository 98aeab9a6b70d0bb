import { connectDirectory } from "solid-paddock/net";

void connectDirectory({ game: "karts", version: "1" }).then(async (lobbies) => {
  const session = await lobbies.quickPlay();
  session.on("chat", console.log);
  session.emit("chat", "hello");
});
