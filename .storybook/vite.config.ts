import solid from "@solidjs/vite-plugin";
import { defineConfig } from "vite";
import { sourceAliases } from "../scripts/source-aliases.ts";

export default defineConfig({ plugins: [solid()], resolve: { alias: sourceAliases } });
