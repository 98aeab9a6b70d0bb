import solid from "@solidjs/vite-plugin";
import { paddock } from "solid-paddock/vite";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // paddock() runs a lobby server on the dev server's port.
  plugins: [paddock(), solid()],
  test: { environment: "jsdom", setupFiles: "src/test-setup.ts", testTimeout: 30_000 },
});
