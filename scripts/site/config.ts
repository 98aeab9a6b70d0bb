import type { DefaultTheme, MarkdownRenderer, UserConfig } from "vitepress";
import { readContents } from "./contents.ts";
import { ENTRY_POINTS } from "./reference.ts";

const ICON =
  "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 2'>" +
  "<path fill='%23fff' d='M0 0h2v2H0z'/><path d='M0 0h1v2h1V1H0z'/></svg>";

/** Vue would take the double braces of JSX, in code within a sentence, for an expression of its own. */
function keepInlineCode({ renderer, utils }: MarkdownRenderer): void {
  renderer.rules.code_inline = (tokens, at) => `<code v-pre>${utils.escapeHtml(tokens[at]!.content)}</code>`;
}

/** VitePress's settings. */
export function siteConfig(base: string): UserConfig<DefaultTheme.Config> {
  const guides = readContents().map(({ title, entries }) => ({
    text: title,
    items: entries.map(({ title, path }) => ({ text: title, link: `/${path}` })),
  }));
  const reference = {
    text: "API reference",
    items: ENTRY_POINTS.map(({ name, folder }) => ({ text: name, link: `/reference/${folder}/` })),
  };
  return {
    base,
    title: "Paddock",
    description: "Menus and online lobbies for web games",
    head: [["link", { rel: "icon", href: ICON }]],
    srcExclude: ["public/**"],
    // One shared script for the sidebar, rather than a copy in each of several hundred pages.
    metaChunk: true,
    // The search index is large, and loads only when the search opens.
    vite: { build: { chunkSizeWarningLimit: 2000 } },
    markdown: {
      config: keepInlineCode,
      theme: { light: "github-light-high-contrast", dark: "github-dark-high-contrast" },
    },
    themeConfig: {
      nav: [
        { text: "Guides", link: "/" },
        { text: "Widgets", link: "/widgets" },
        { text: "API", link: "/reference/" },
      ],
      sidebar: { "/": [...guides, reference], "/reference/": [reference] },
      search: { provider: "local", options: { detailedView: true } },
    },
  };
}
