import type { StorybookConfig } from "storybook-solidjs-vite";

export default {
  // Docgen would read the types of every widget in Paddock before it showed a story.
  framework: { name: "storybook-solidjs-vite", options: { docgen: false } },
  stories: ["../src/**/*.stories.tsx"],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
} satisfies StorybookConfig;
