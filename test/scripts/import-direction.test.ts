import { Linter } from "eslint";
import { expect, test } from "vitest";
import { importDirection } from "../../scripts/import-direction.js";

const config = {
  files: ["**/*.ts"],
  plugins: { paddock: { rules: { direction: importDirection } } },
  rules: { "paddock/direction": "error" },
};

test.for([
  ["demo/game.ts", "solid-paddock", "../src/stack/stack.ts"],
  ["demo/game.ts", "solid-js", "ws"],
  ["components/list/list.ts", "../../src/focus/index.ts", "../../net/index.ts"],
  ["src/stack/stack.ts", "../focus/index.ts", "../online/index.ts"],
  ["src/online/chat.ts", "../../net/index.ts", "../../components/index.ts"],
  ["net/server/hub.ts", "node:http", "solid-js"],
  ["net/lobby/directory.ts", "../session/room.ts", "../server/log.ts"],
  ["net/session/room.ts", "../transport/webrtc.ts", "../lobby/protocol.ts"],
  ["net/transport/webrtc.ts", "../enet/index.ts", "node:dgram"],
  ["net/enet/host.ts", "./wire.ts", "../codec/index.ts"],
])("%s may import %s and not %s", ([file, allowed, refused]) => {
  const problems = new Linter().verify(`import "${allowed}";\nimport("${refused}");`, config, file);
  expect(problems).toMatchObject([
    { line: 2, message: expect.stringContaining(`may not import "${refused}"`) },
  ]);
});
