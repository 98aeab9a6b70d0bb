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

interface Dependencies {
  dependencies: object;
  devDependencies: object;
}

/** A new game's package.json. Its versions are those that Paddock itself, or the engine's example, is tested with. */
export function starterManifest(
  name: string,
  own: OwnManifest,
  tarball: string,
  example?: Dependencies,
): object {
  const versionsOf = (names: string[]): object =>
    Object.fromEntries(names.map((name) => [name, own.devDependencies[name]]));
  const { dependencies, devDependencies } = example ?? {
    dependencies: versionsOf(["@solidjs/web", "solid-js"]),
    devDependencies: versionsOf(TOOLS),
  };
  const checks = {
    test: "vitest run",
    stories: "storybook dev --port 6006 --host localhost --no-open --no-version-updates",
  };
  return {
    name,
    private: true,
    type: "module",
    engines: own.engines,
    scripts: {
      dev: "vite",
      ...(!example && checks),
      build: "tsc && vite build && paddock zip dist",
      start: "npm run build && paddock lobby --static dist",
    },
    dependencies: { ...dependencies, [own.name]: `file:${tarball}` },
    devDependencies,
  };
}
