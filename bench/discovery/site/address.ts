const query = new URLSearchParams(location.search);

/** What the benchmark tells a page. */
export const [relay, game, code] = ["relay", "game", "code"].map((name) => query.get(name) ?? "") as [
  string,
  string,
  string,
];
export const isHost = query.has("host");

/** Gives the benchmark a page's result. */
export const finish = (result: Promise<unknown>): void => void Object.assign(globalThis, { result });
