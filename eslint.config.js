import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { importCycles } from "./scripts/import-cycles.js";
import { importDirection } from "./scripts/import-direction.js";

export default defineConfig(
  globalIgnores(["**/dist/", "**/.cache/", "storybook-static/"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { paddock: { rules: { "import-cycles": importCycles, "import-direction": importDirection } } },
    rules: {
      "paddock/import-cycles": "error",
      "paddock/import-direction": "error",
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{components,src,net,cli,demo}/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["net/**"],
    rules: { "no-restricted-globals": ["error", "window", "document", "localStorage"] },
  },
);
