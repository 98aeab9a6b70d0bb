import type { StorybookConfig } from "storybook-solidjs-vite";

const config: StorybookConfig = {
  framework: {
    name: "storybook-solidjs-vite",
    options: process.argv.includes("--test") ? { docgen: false } : {},
  },
  stories: ["../stories/**/*.stories.tsx"],
  addons: ["@storybook/addon-a11y"],
  core: {
    disableTelemetry: true,
    disableWhatsNewNotifications: true,
    builder: { name: "@storybook/builder-vite", options: { viteConfigPath: ".storybook/vite.config.ts" } },
  },
};

export default config;
