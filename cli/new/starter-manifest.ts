import type { OwnManifest } from "./own-package.ts";

const TOOLS = [
  "@solidjs/testing-library",
  "@solidjs/vite-plugin",
  "@types/node",
  "jsdom",
  "storybook",
  "storybook-solidjs-vite",
  "typescript",
  "vite",
  // Storybook asks for this plugin, and only this version of it takes Solid 2.
  "vite-plugin-solid",
  "vitest",
];

/** A folder's name as npm would take it for a package. */
export function packageNameOf(folderName: string): string {
  const words = folderName
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join("-").slice(0, 214) ?? "game";
}

/** The starter's package.json. Its versions are those that Paddock itself is tested with. */
export function starterManifest(folderName: string, own: OwnManifest, tarball: string): object {
  const versionsOf = (names: string[]): object =>
    Object.fromEntries(names.map((name) => [name, own.devDependencies[name]]));
  return {
    name: packageNameOf(folderName),
    private: true,
    type: "module",
    engines: own.engines,
    scripts: {
      dev: "vite",
      test: "vitest run",
      stories: "storybook dev --port 6006 --host localhost --no-open --no-version-updates",
      build: "tsc && vite build",
      start: "npm run build && paddock lobby --static dist",
    },
    dependencies: { ...versionsOf(["@solidjs/web", "solid-js"]), [own.name]: `file:${tarball}` },
    devDependencies: versionsOf(TOOLS),
  };
}
