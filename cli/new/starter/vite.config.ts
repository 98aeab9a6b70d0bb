import solid from "@solidjs/vite-plugin";
import { paddock } from "solid-paddock/vite";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // Relative addresses let the build be served from any folder.
  base: "./",
  // paddock() runs a lobby server and a Nostr relay on the dev server's port.
  plugins: [paddock(), solid()],
  // jsdom lays nothing out. To test moving the focus by direction, use Vitest's browser mode.
  test: { environment: "jsdom", testTimeout: 30_000 },
});
