import { afterEach, expect, test, vi } from "vitest";
import {
  checkIdentityProof,
  loadIdentity,
  proveIdentity,
  verifySignature,
} from "../../../../net/session/identity/index.ts";

afterEach(() => vi.unstubAllGlobals());

const KEY = "paddock.karts.identity";

function browser(items = new Map<string, string>()) {
  const storage = {
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, text: string) => void items.set(key, text),
  };
  return { items, load: async (game = "karts") => (await loadIdentity({ game, storage }))! };
}

test("an identity lasts across visits, and differs between games and between browsers", async () => {
  const { load, items } = browser();
  const first = await load();
  expect(first.isStored).toBe(true);
  expect((await load()).id).toBe(first.id);
  expect((await load("chess")).id).not.toBe(first.id);
  expect((await browser().load()).id).not.toBe(first.id);
  expect(JSON.parse(items.get(KEY)!)).toMatchObject({ version: 1, value: { crv: "P-256" } });
});

test("two tabs that open at once for the first time get one identity", async () => {
  const { load } = browser();
  const [left, right] = await Promise.all([load(), load()]);
  expect(left.id).toBe(right.id);
});

test.each(["{", "null", '{"version":1,"value":{"kty":"EC"}}', '{"version":2,"value":"newer"}'])(
  "the stored text %s is left as it is, and a spare identity lasts beside it",
  async (text) => {
    const { load, items } = browser(new Map([[KEY, text]]));
    const spare = await load();
    expect([spare.isStored, (await load()).id, items.get(KEY)]).toEqual([true, spare.id, text]);
  },
);

test.each(["getItem", "setItem"])("where %s throws, the identity works but is not stored", async (method) => {
  const storage = { getItem: () => null, setItem() {}, [method]: () => expect.fail("blocked") };
  const identity = (await loadIdentity({ game: "karts", storage }))!;
  expect(identity.isStored).toBe(false);
  expect(await verifySignature(identity.id, "hi", await identity.sign("hi"))).toBe(true);
});

test("without WebCrypto there is no identity, and no proof holds", async () => {
  const proof = await proveIdentity(await browser().load(), "join 1");
  vi.stubGlobal("crypto", {});
  expect(await browser().load()).toBeUndefined();
  expect(await checkIdentityProof(proof, "join 1")).toBeUndefined();
});

test("a proof holds for its own challenge and its own key only", async () => {
  const [ace, bolt] = [await browser().load(), await browser().load()];
  const proof = await proveIdentity(ace, "join 1");
  expect(await checkIdentityProof(proof, "join 1")).toBe(ace.id);
  expect(await checkIdentityProof(proof, "join 2")).toBeUndefined();
  const unprefixed = { id: ace.id, signature: await ace.sign("join 1") };
  for (const junk of [{ ...proof, id: bolt.id }, { ...proof, id: "!".repeat(87) }, unprefixed, null, 7, {}])
    expect(await checkIdentityProof(junk, "join 1")).toBeUndefined();
});

test("another spelling of the same key is refused", async () => {
  const ace = await browser().load();
  // The last character has two bits to spare.
  const respelled = ace.id.slice(0, -1) + String.fromCharCode(ace.id.charCodeAt(86) + 1);
  expect(Buffer.from(respelled, "base64url")).toEqual(Buffer.from(ace.id, "base64url"));
  expect(await verifySignature(respelled, "hi", await ace.sign("hi"))).toBe(false);
});
