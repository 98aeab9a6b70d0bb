import { once } from "node:events";
import { symlink, writeFile } from "node:fs/promises";
import { get, type IncomingMessage } from "node:http";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { makeScratchFolder } from "../../support/scratch-folder.ts";
import { serve } from "./raw-client.ts";

const SCRIPT = "race();".repeat(500);

async function serveGame() {
  const folder = await makeScratchFolder();
  onTestFinished(folder.remove);
  await folder.write({
    "dist/index.html": "<h1>Karts</h1>",
    "dist/help/index.html": "Help",
    "dist/my game.js": SCRIPT,
    "dist/.env": "secret",
    "dist-private/key": "secret",
    key: "secret",
  });
  await symlink(join(folder.path, "key"), join(folder.path, "dist/link"));
  await symlink(join(folder.path, "dist-private"), join(folder.path, "dist/sibling"));
  await symlink(join(folder.path, "key"), join(folder.path, "dist/index.html.gz"));
  return { ...(await serve({ static: join(folder.path, "dist") })), dist: join(folder.path, "dist") };
}

test("the game's files are served with their types, zipped, cached and in ranges", async () => {
  const { url } = await serveGame();
  expect(await (await fetch(url)).text()).toBe("<h1>Karts</h1>");
  expect(await (await fetch(`${url}/help`)).text()).toBe("Help");
  const script = await fetch(`${url}/my game.js`);
  expect([
    script.headers.get("content-type"),
    script.headers.get("content-encoding"),
    await script.text(),
  ]).toEqual(["text/javascript; charset=utf-8", "gzip", SCRIPT]);
  expect(
    (await fetch(script.url, { headers: { "if-none-match": script.headers.get("etag")! } })).status,
  ).toBe(304);
  const part = await fetch(script.url, { headers: { range: "bytes=7-10" } });
  expect([part.status, await part.text()]).toEqual([206, "race"]);
  expect((await fetch(script.url, { headers: { range: "bytes=9999-" } })).status).toBe(416);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
});

test("a rebuilt file is served anew, and a compressed copy from the build is preferred", async () => {
  const { url, dist } = await serveGame();
  const read = async (name: string, headers = {}) => {
    const response = await fetch(`${url}/${encodeURIComponent(name)}`, { headers });
    return [response.headers.get("content-encoding"), await response.text()];
  };
  expect(await read("my game.js")).toEqual(["gzip", SCRIPT]);
  await writeFile(join(dist, "my game.js"), `${SCRIPT}lap();`);
  expect(await read("my game.js")).toEqual(["gzip", `${SCRIPT}lap();`]);
  await writeFile(join(dist, "my game.js.br"), brotliCompressSync("built"));
  expect(await read("my game.js", { "accept-encoding": "gzip, br" })).toEqual(["br", "built"]);
  expect(await read("my game.js", { "accept-encoding": "gzip;q=0" })).toEqual([null, `${SCRIPT}lap();`]);
  expect(await read("my game.js", { range: "bytes=-6" })).toEqual([null, "lap();"]);
  expect(await read("my game.js", { range: "bytes=9-3" })).toEqual([null, `${SCRIPT}lap();`]);
  await writeFile(join(dist, "a&b.gz"), "an archive");
  expect((await read("a&b.gz"))[1]).toBe("an archive");
});

test("nothing outside the folder is served, and no dotfile", async () => {
  const { port } = await serveGame();
  for (const path of [
    "/../key",
    "/%2e%2e/key",
    "/..%2fkey",
    "/..%5ckey",
    "/link",
    "/sibling/key",
    "/.env",
    "/%00",
    "/%zz",
    "//key",
  ]) {
    const [response] = (await once(get({ host: "127.0.0.1", port, path }), "response")) as [IncomingMessage];
    expect([path, response.resume().statusCode]).toEqual([path, 404]);
  }
});
