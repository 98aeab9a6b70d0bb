import solid from "@solidjs/vite-plugin";
import { paddock } from "solid-paddock/vite";
import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the build be served from any folder.
  base: "./",
  // paddock() runs a lobby server and a Nostr relay on the dev server's port.
  plugins: [paddock(), solid()],
});
