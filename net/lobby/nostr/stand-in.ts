/** Where the Vite plugin's relay is, on the development server. */
export const STAND_IN_PATH = "/paddock/nostr";
/** The name of the `<meta>` by which the plugin tells a page of it. A build has none. */
export const STAND_IN_META = "paddock-nostr-relay";

export const standInOfPage = (): string | undefined =>
  globalThis.document?.querySelector<HTMLMetaElement>(`meta[name="${STAND_IN_META}"]`)?.content;
