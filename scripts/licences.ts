/** Vite's `build.license` for our bundles: the notices of the packages in a bundle go into a file beside it. */
export const LICENCES = { fileName: "third-party-licences.md" };
