import solid from "@solidjs/vite-plugin";
import { playwright } from "@vitest/browser-playwright";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";
import { chromiumOptions } from "./scripts/chromium.ts";
import { sourceAliases } from "./scripts/source-aliases.ts";
import { findChromium } from "./scripts/system-packages.ts";
import { TestOrder } from "./scripts/test-order.ts";

const resolve = { alias: sourceAliases };

const node: TestProjectInlineConfiguration = {
  resolve,
  test: {
    name: "node",
    include: ["test/**/*.test.ts"],
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
};

const browser: TestProjectInlineConfiguration = {
  plugins: [solid()],
  resolve,
  // A dependency that Vite discovers in mid-run reloads the page under the test.
  optimizeDeps: { entries: ["index.ts", "test/**/*.test.tsx", "stories/**/*.stories.tsx"] },
  test: {
    name: "browser",
    include: ["test/**/*.test.tsx"],
    testTimeout: 60_000,
    expect: { poll: { timeout: 10_000 } },
    // Pages that run side by side take the keyboard focus from each other.
    fileParallelism: false,
    sequence: { groupOrder: 1 },
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      viewport: { width: 1280, height: 720 },
      provider: playwright({ launchOptions: chromiumOptions() }),
      instances: [{ browser: "chromium" }],
    },
  },
};

const system: TestProjectInlineConfiguration = {
  resolve,
  test: {
    name: "system",
    include: ["test/**/*.e2e.ts"],
    globalSetup: "test/package/build-folder.ts",
    testTimeout: 180_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 20_000 } },
    maxWorkers: 2,
    sequence: { groupOrder: 2 },
  },
};

export default defineConfig({
  test: {
    projects: findChromium() ? [node, browser, system] : [node, system],
    sequence: { sequencer: TestOrder },
  },
});
